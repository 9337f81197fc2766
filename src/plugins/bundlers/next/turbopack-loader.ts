import { existsSync } from 'node:fs'
import path from 'node:path'
import type { LoaderContext, LoaderDefinitionFunction } from 'webpack'
import type { Compiled, WithAssets } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import type { SourceMap } from '../../source/map.ts'
import { isFile } from '../../source/paths.ts'
import { writeAtomically } from '../../source/write.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { embed } from '../webpack/assets.ts'
import { generatedBy } from '../webpack/generated.ts'
import { makeModule, warner } from '../webpack/modules.ts'
import { DEPLOYMENT_QUERY, STATIC_FOLDER } from './output.ts'
import { markFileRequests } from './file-requests.ts'
import { appendToJournal, dependOnThisRun, loadOptions } from './handover.ts'
import { startBuild } from './steps.ts'
import type { LoaderSettings } from './turbopack-rules.ts'

type Context = LoaderContext<LoaderSettings>

interface Started {
  host: Host
  build: Build
}

export function turbopackLoader(
  createHost: (options: object) => Host,
): LoaderDefinitionFunction<LoaderSettings> {
  // A worker lives as long as its config, so all its calls have the same options.
  const started = new Map<boolean, Promise<Started>>()

  async function start(context: Context): Promise<Started> {
    const { options, folders, serving, lacksCode, job } = context.getOptions()
    const { rootContext: projectDir } = context
    const needsCode = lacksCode && job === 'load'
    const create = async (): Promise<Started> => {
      const host = createHost(needsCode ? await loadOptions(projectDir, serving) : options)
      return { host, build: startBuild(host, projectDir, folders, serving) }
    }
    if (!started.has(needsCode)) started.set(needsCode, create())
    return started.get(needsCode)!
  }

  return function (code) {
    const done = this.async()
    // Where Turbopack joins modules into one scope, it tells their source maps apart by `file`.
    const named = (map?: SourceMap) => map && JSON.stringify({ ...map, file: this.resourcePath })
    start(this)
      .then(running => compile(this, running, code))
      .then(compiled => done(null, compiled.code, named(compiled.map?.())), done)
  }
}

async function compile(context: Context, started: Started, code: string): Promise<Compiled> {
  const { host, build } = started
  const { job, serving, folders } = context.getOptions()
  const file = sourceFile(context.resourcePath)
  if (host.needsGraph) appendToJournal({ file, projectDir: context.rootContext, folders, serving })
  try {
    // No hook tells a worker that a rebuild has begun.
    if (serving) build.refresh()
    await build.prepare(warner(context))
    const compiled =
      job === 'load' ? await load(context, started) : await rewrite(context, started, file, code)
    for (const dependency of compiled.dependencies ?? []) context.addDependency(dependency)
    if (compiled.volatile) dependOnThisRun()
    return compiled
  } catch (error) {
    // Turbopack caches a failure too, and its cause may lie in another file, such as a catalog.
    dependOnThisRun()
    if (error instanceof PrebakeError) {
      context.addDependency(path.resolve(build.root, error.diagnostic.path))
    }
    throw error
  }
}

async function rewrite(
  context: Context,
  { host, build }: Started,
  file: string,
  code: string,
): Promise<Compiled> {
  const compiled = (await build.rewrite(file, code, warner(context))) ?? { code }
  return { ...compiled, code: await markFileRequests(host, context.resourcePath, compiled.code) }
}

/** A rule may have given the file a second ending, as that for MDX does: `page.mdx.tsx`. */
function sourceFile(resource: string): string {
  const stem = resource.slice(0, -path.extname(resource).length)
  return !isFile(resource) && isFile(stem) ? stem : resource
}

async function load(context: Context, { host, build }: Started): Promise<Compiled> {
  const generated = generatedBy(host, context)
  const folders = generated ? await build.foldersOf(generated) : []
  for (const folder of folders) context.addContextDependency(folder.path)
  const module = (await makeModule(host, build, context))!
  if (!('assets' in module)) return module
  const { inBrowser } = context.getOptions()
  if (inBrowser) return { ...module, code: module.code(publish(context, module)) }
  // Without a map of ours, Turbopack would copy all the embedded assets into one of its own.
  const map = {
    version: 3,
    sources: [context.resourcePath],
    sourcesContent: [''],
    names: [],
    mappings: '',
  }
  return { ...module, code: embed(module, context), map: () => map }
}

/** Turbopack's loaders cannot emit files, so this writes them to where Next serves them from. */
function publish(context: Context, { assets }: WithAssets): string {
  // Next empties its folder before a build, but keeps its cache.
  dependOnThisRun()
  const { folders, serving } = context.getOptions()
  const folder = path.join(
    context.rootContext,
    serving ? folders.dev : folders.build,
    STATIC_FOLDER,
  )
  for (const { name, bytes } of assets) {
    const file = path.join(folder, name)
    if (!existsSync(file)) writeAtomically(file, bytes)
  }
  // Next fills in `assetPrefix` here, or `basePath` where there is none.
  const prefix = `process.env.__NEXT_ASSET_PREFIX.replace(/\\/$/, '')`
  const first = JSON.stringify(`/_next/${STATIC_FOLDER}/${assets[0].name}`)
  return `${prefix} + ${first} + ${DEPLOYMENT_QUERY}`
}
