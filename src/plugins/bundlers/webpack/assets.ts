// Where the files go that a module fetches at run time: into the output folder, or into its code.
import path from 'node:path'
import type { Compiler, LoaderContext } from 'webpack'
import type { WithAssets } from '../../feature.ts'
import { resolvedUrl } from '../relative-url.ts'

export interface AssetPlacement {
  /** The folder within the output. The default comes from `output.assetModuleFilename`. */
  folder?: string
  /** An expression for the query string that a browser adds to each file's URL. */
  query?: string
  /** True for a server that is deployed without the files beside its code. */
  embedded?: boolean
}

type Context = LoaderContext<unknown>

/** Ends the query of the module that holds a file's embedded assets. */
const EMBEDDED_MARK = '&prebake-assets'

/** Puts a module's assets in their place, and gives the code that finds them there. */
export function placeAssets(
  module: WithAssets,
  context: Context,
  placement: AssetPlacement,
): string {
  return placement.embedded ? embed(module, context) : emit(module, context, placement)
}

/** Files that a loader emits belong to its module, so they come back from a disk cache with it. */
function emit({ assets, code }: WithAssets, context: Context, placement: AssetPlacement): string {
  const { folder = assetFolder(context._compiler!), query } = placement
  for (const { name, bytes } of assets) {
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    context.emitFile(`${folder}/${name}`, content, undefined, { immutable: true })
  }
  // A server reads the files from its output folder, wherever its pages get them from.
  const prefix = !isForNode(context._compiler!) && '__webpack_public_path__'
  const parts = [prefix, JSON.stringify(`${folder}/${assets[0].name}`), query].filter(Boolean)
  return code(resolvedUrl(parts.join(' + '), '__webpack_base_uri__'))
}

function isForNode({ options: { externalsPresets } }: Compiler): boolean {
  return Boolean(externalsPresets.node && !externalsPresets.web)
}

/** The folder in `output.assetModuleFilename`, where that names a fixed one. */
function assetFolder({ options }: Compiler): string {
  const pattern = options.output.assetModuleFilename
  const folder = typeof pattern === 'string' ? path.posix.dirname(pattern) : '.'
  return folder === '.' || folder.includes('[') ? 'assets' : folder
}

/**
 * The assets become a second module of the same file, which is loaded on first use. A server often
 * renders a component that uses them only in the browser, and should not have to parse them then.
 */
export function embed({ assets, code }: WithAssets, context: Context): string {
  const { resourcePath, resourceQuery } = context
  if (resourceQuery.endsWith(EMBEDDED_MARK)) {
    const encoded = assets.map(({ name, bytes }) => [name, Buffer.from(bytes).toString('base64')])
    return `export default ${JSON.stringify(Object.fromEntries(encoded))}\n`
  }
  const request = `./${path.basename(resourcePath)}${resourceQuery}${EMBEDDED_MARK}`
  const encoded = `(await import(${JSON.stringify(request)})).default[name]`
  return code(`async name => new Uint8Array(Buffer.from(${encoded}, 'base64'))`)
}

/** An import's query as the user wrote it. */
export function withoutMark(query: string): string {
  return query.endsWith(EMBEDDED_MARK) ? query.slice(0, -EMBEDDED_MARK.length) : query
}
