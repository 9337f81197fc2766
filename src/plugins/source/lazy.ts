import { createRequire } from 'node:module'

/** Defers a heavy dependency until its first use, without making its callers asynchronous. */
export function lazy<Module>(name: string): () => Module {
  let loaded: Module | undefined
  return () => (loaded ??= load(name) as Module)
}

function load(name: string): unknown {
  try {
    return createRequire(import.meta.url)(name)
  } catch (cause) {
    // When Node 20 requires an ES module, it resolves that module's imports without Yarn's hooks.
    const isUnresolved = (cause as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND'
    if (!process.versions.pnp || !isUnresolved) throw cause
    throw new Error(
      `unplugin-prebake cannot load ${name} through Yarn's Plug'n'Play on Node ` +
        `${process.versions.node}. Use the latest Node 22 or a later one, or put ` +
        '`nodeLinker: node-modules` in .yarnrc.yml.',
    )
  }
}
