/**
 * An expression for the URL of a file, given an expression for its path from the running chunk.
 * Only ES modules have `import.meta.url`; any other format may find itself in Node, in a page or
 * in a worker.
 */
export function relativeUrl(path: string, isModule: boolean): string {
  if (isModule) return resolvedUrl(path, 'import.meta.url')
  const inNode = `process.getBuiltinModule('node:url').pathToFileURL(__filename)`
  const inBrowser = `globalThis.document?.currentScript?.src || location.href`
  return resolvedUrl(path, `typeof __filename === 'string' ? ${inNode} : ${inBrowser}`)
}

/**
 * An expression that resolves `path` against `base`. Some runtimes, such as workerd, give a script
 * no URL. There it is the bare path, so that the module starts and can be told where its files are.
 */
export function resolvedUrl(path: string, base: string): string {
  return `/* @__PURE__ */ (() => { try { return new URL(${path}, ${base}) } catch { return ${path} } })()`
}
