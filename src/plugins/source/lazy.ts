import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Defers a heavy dependency until its first use, without making its callers asynchronous. */
export function lazy<Module>(name: string): () => Module {
  let loaded: Module | undefined
  return () => (loaded ??= require(name) as Module)
}
