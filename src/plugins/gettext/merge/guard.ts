// A build that would retire most of a catalog has far more often misread the sources than found them
// rewritten, so it retires nothing.
import { counted } from '../../source/counted.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { describeMessage } from '../catalog/message.ts'
import { ships, type Entry } from '../catalog/po/entry.ts'
import type { Settings } from '../options.ts'
import type { StoredCatalog } from './files.ts'

/** In a small catalog, one deleted page may well hold most of the messages. */
const ALWAYS_ALLOWED = 20

/** What a merge would take from one file. */
export interface Loss {
  path: string
  /** What is counted: a catalog's translations, or the messages of a template that stands alone. */
  noun: 'translation' | 'message'
  retiring: Entry[]
  total: number
}

export function lossOfCatalog({ path, entries }: StoredCatalog, retiring: Entry[]): Loss {
  const total = entries.filter(ships).length
  return { path, noun: 'translation', retiring: retiring.filter(ships), total }
}

export function isTooGreat({ retiring, total }: Loss, { retire }: Settings): boolean {
  return retire !== 'always' && retiring.length > ALWAYS_ALLOWED && retiring.length > total / 2
}

export function describeLoss({ path, noun, retiring, total }: Loss): Diagnostic {
  return {
    path,
    message: `nothing was retired, because this file would lose ${retiring.length} of its ${counted(total, noun)}, such as ${describeMessage(retiring[0])}`,
    hint: "No source file seems to have their messages. If they are in use, check gettext.keywords and gettext.scan. If they are gone, build once with gettext.retire set to 'always'.",
  }
}
