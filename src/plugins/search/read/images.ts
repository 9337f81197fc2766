import { textReader } from '../../../runtime/search/engine/fields.ts'
import type { DatasetOptions } from '../options.ts'
import type { Table } from './table.ts'

const EXTENSION = String.raw`\.(?:avif|bmp|gif|heic|ico|jpe?g|jxl|png|svg|tiff?|webp)`
/** Only what starts as a URL or a path does may have spaces, or a sentence would pass for one. */
const PATH = String.raw`(?:(?:https?:|\.{0,2})/[^?#]*|(?=\S*/)[^?#\s]*)`
/** A URL or a path that ends in an image's extension, or an image that is written out. */
const IMAGE = new RegExp(String.raw`^(?:data:image/|${PATH}${EXTENSION}(?:[?#,;|\s]|$))`, 'i')
/** Image hosts often leave the extension out, and a table may give only a file's name. */
const ADDRESS = new RegExp(String.raw`^(?:(?:https?:)?//\S+|.+${EXTENSION})$`, 'i')
const IMAGE_FIELD = /image|img|photo|picture|thumb|avatar|logo|icon|poster|cover/i

/**
 * The fields that mostly hold the addresses of images, and that no setting asks to search. Their
 * words, such as "cdn" and "webp", are in every row and say nothing of it.
 */
export function imageFields({ rows }: Table, settings: DatasetOptions): Set<string> {
  const { searchInFields = [], boost = {}, matchModes = {} } = settings
  const named = [...searchInFields, ...Object.keys(boost), ...Object.keys(matchModes)]
  const textsOf = textReader(settings)
  /** By field, how many more of its values are images than are not. */
  const leads = new Map<string, number>()
  for (const record of rows) {
    for (const [path, text] of textsOf(record)) {
      if (text === '') continue
      const isImage = IMAGE.test(text) || (ADDRESS.test(text) && IMAGE_FIELD.test(path))
      leads.set(path, (leads.get(path) ?? 0) + (isImage ? 1 : -1))
    }
  }
  // Rows that are plain strings have nothing else to be found by.
  const paths = [...leads.keys()].filter(path => path !== '' && leads.get(path)! > 0)
  return new Set(paths.filter(path => !named.includes(path)))
}
