/**
 * An expression for the URL of a file, given an expression for its path from the running chunk.
 * Only ES modules have `import.meta.url`; any other format may find itself in Node, in a page or
 * in a worker.
 */
export function relativeUrl(path: string, isModule: boolean): string {
  if (isModule) return `/* @__PURE__ */ new URL(${path}, import.meta.url)`
  const inNode = `process.getBuiltinModule('node:url').pathToFileURL(__filename)`
  const inBrowser = `globalThis.document?.currentScript?.src || location.href`
  return `/* @__PURE__ */ new URL(${path}, typeof __filename === 'string' ? ${inNode} : ${inBrowser})`
}
