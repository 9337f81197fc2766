// Types for the imports that the plugin provides. Add "unplugin-prebake/client" to `types` in
// tsconfig.json.

declare module '*.po' {
  const catalog: import('unplugin-prebake/gettext').Catalog
  export default catalog
}

declare module '*.saxt' {
  /** Builds the template's DOM: its root element, or a fragment where it has several roots. */
  export default function render(
    view?: object,
  ): ReturnType<typeof import('unplugin-prebake/dom').html>
  /** Prints the template as HTML. It needs no DOM. */
  export function renderToString(view?: object): string
  /** Prints the template as a stream of strings. */
  export function renderToStream(view?: object): import('node:stream').Readable
}

declare module '*?search' {
  // oxlint-disable-next-line no-explicit-any -- so that it can be assigned to a Dataset<City>
  const dataset: import('unplugin-prebake/search').Dataset<any>
  export default dataset
}

// A pattern has room for one star, so an import with `fields` is typed in this order only:
// './cities.json?fields=name,country&search'.
declare module '*&search' {
  export { default } from '*?search'
}
