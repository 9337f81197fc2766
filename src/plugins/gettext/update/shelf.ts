import type { PoFile } from '../po/entry.ts'
import { poFromBytes, poToBytes, readPoBytesIfAny } from '../po/file.ts'
import { holds, replaceFiles } from '../po/save.ts'
import type { Revision } from './report.ts'

/** The catalogs on disk. It parses one again only when its bytes have changed. */
export class Shelf {
  readonly #lastRead = new Map<string, { bytes: Buffer; file: PoFile }>()

  /** Throws where the file is broken. */
  read(path: string): PoFile | undefined {
    const bytes = readPoBytesIfAny(path)
    const last = this.#lastRead.get(path)
    if (bytes && last?.bytes.equals(bytes)) return last.file
    this.#lastRead.delete(path)
    if (!bytes) return undefined
    const file = poFromBytes(path, bytes)
    this.#lastRead.set(path, { bytes, file })
    return file
  }

  /**
   * Writes the revisions that change something. Returns false where a translator or another build
   * has saved any of the files since they were read, so that the work must be done again.
   */
  write(revisions: Revision[]): boolean {
    const expected = new Map(revisions.map(({ path }) => [path, this.#lastRead.get(path)?.bytes]))
    const replacements = revisions
      .filter(({ before, after }) => before !== after)
      .map(({ path, after }) => ({ path, before: expected.get(path), after: poToBytes(after) }))
      .filter(({ before, after }) => !before?.equals(after))
    if (replacements.length === 0) return true
    if (!replaceFiles(replacements)) return false
    for (const { path, after } of replacements) expected.set(path, after)
    return [...expected].every(([path, bytes]) => holds(path, bytes))
  }
}
