import { createRequire } from 'node:module'

/** Defers a heavy dependency until its first use, without making its callers asynchronous. */
export function lazy<Module>(name: string): () => Module {
  let loaded: Module | undefined
  return () => (loaded ??= createRequire(import.meta.url)(name) as Module)
}
