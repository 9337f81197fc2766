import path from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import type { Host } from '../host.ts'
import { NAME, OWN_ENTRY, resolveOwnEntry, splitQuery } from '../requests.ts'
import { generatedQuery, STAND_IN } from './generated.ts'

/** Applies the aliases, and helps with the requests that webpack would fail to resolve. */
export function addResolution(compiler: Compiler, host: Host): void {
  const queries = host.patterns('query')
  compiler.hooks.normalModuleFactory.tap(NAME, factory => {
    factory.hooks.beforeResolve.tapPromise(NAME, async data => {
      const request = host.aliases.get(data.request) ?? data.request
      if (host.generatorFor(request)) {
        data.request = resolveOwnEntry(STAND_IN) + generatedQuery(request)
      } else if (OWN_ENTRY.test(request)) {
        // pnpm may give a workspace package a second copy of ours, which would have its own state.
        data.context = compiler.context
        const isInstalled = await resolve(factory, data.context, request)
        data.request = isInstalled ? request : (resolveOwnEntry(request) ?? request)
      } else if (!request.includes('!') && queries.some(pattern => pattern.test(request))) {
        // A package's `exports` map has no entry for a name with a query.
        const [target, query] = splitQuery(request)
        const file = isBare(target) ? await resolve(factory, data.context, target) : undefined
        // The `!` keeps the project's loaders for such a file, as yaml-loader, away from our code.
        data.request = `!${file ?? target}${query}`
      }
    })
  })
}

function isBare(request: string): boolean {
  return !request.startsWith('.') && !path.isAbsolute(request)
}

function resolve(
  factory: Compilation['params']['normalModuleFactory'],
  folder: string,
  request: string,
): Promise<string | undefined> {
  const resolver = factory.getResolver('normal', { dependencyType: 'esm' })
  return new Promise(done => {
    resolver.resolve({}, folder, request, {}, (_, file) => done(file || undefined))
  })
}
