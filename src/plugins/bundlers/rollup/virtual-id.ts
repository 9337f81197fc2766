import path from 'node:path'
import { splitQuery } from '../requests.ts'
import { relativePath } from '../../source/paths.ts'

// oxlint-disable-next-line no-control-regex -- a NUL is how Rollup marks a virtual module
export const VIRTUAL_ID: RegExp = /^\x00prebake\//

/** The id of a generated module is its specifier with a NUL in front. */
// oxlint-disable-next-line no-control-regex
export const GENERATED_ID: RegExp = /^\x00unplugin-prebake\//

/**
 * The id of a file that is imported with a loader's query. It hides the extension from plugins that
 * would take the module for JSON, holds no absolute path, because ids show in the output, and ends
 * in the name that a lazy chunk should get.
 */
export function toVirtualId(root: string, file: string, query: string): string {
  const request = Buffer.from(relativePath(root, file) + query).toString('hex')
  // With `preserveModules` an id becomes a path, and a name in a path has at most 255 bytes.
  const folders = request.match(/.{1,128}/g)!.join('/')
  return `\0prebake/${folders}/${path.parse(file).name.replace(/[^\w-]/g, '_')}`
}

/** The file and query behind any id. */
export function fromId(root: string, id: string): [file: string, query: string] {
  if (!VIRTUAL_ID.test(id)) return splitQuery(id)
  const [file, query] = splitQuery(
    Buffer.from(id.split('/').slice(1, -1).join(''), 'hex').toString(),
  )
  return [path.resolve(root, file), query]
}
