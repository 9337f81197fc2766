// Types for the imports that the plugin provides. Add "unplugin-prebake/client" to `types` in
// tsconfig.json.

declare module '*.po' {
  const catalog: import('unplugin-prebake/gettext').Catalog & { tag: string }
  export default catalog
}

declare module '*.mo' {
  export { default } from '*.po'
}

declare module '*.saxt' {
  /** Builds the template's DOM: its root element, or a fragment where it has several roots. */
  const render: import('unplugin-prebake/internal/saxt').RenderToDom
  export default render
  /** Prints the template as HTML. It needs no DOM. */
  export const renderToString: import('unplugin-prebake/internal/saxt').RenderToString
  /** Prints the template as a stream of strings. */
  export const renderToStream: import('unplugin-prebake/internal/saxt').RenderToStream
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

declare module 'facon' {
  export { default } from 'unplugin-prebake/facon'
}

declare module 'macon' {
  export { default } from 'unplugin-prebake/facon'
}
