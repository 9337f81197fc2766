import { PrebakeError } from '../../../source/diagnostic.ts'
import { describeFileError } from '../../../source/read.ts'
import { Draft } from '../../../source/write.ts'
import { readPoBytesIfAny } from './file.ts'

/** New bytes for a file, and the bytes that they were worked out from: none for a new file. */
export interface Replacement {
  path: string
  before?: Buffer
  after: Buffer
}

/**
 * Replaces files, each in one step, so that none is ever seen or left half written. All the new
 * content is on disk before the first is replaced: a full or read-only folder changes nothing.
 *
 * Stops and returns false at a file that someone else has saved since it was read. That takes the
 * place of a lock, which translators' editors would not honour and a killed build would leave behind.
 */
export function replaceFiles(replacements: Replacement[]): boolean {
  const drafts = replacements.map(({ path: file }) => new Draft(file))
  try {
    replacements.forEach(({ path: file, after }, index) => {
      explainFailure(file, () => drafts[index].write(after))
    })
    return replacements.every(({ path: file, before }, index) => {
      if (!holds(file, before)) return false
      explainFailure(file, () => drafts[index].commit())
      return true
    })
  } finally {
    for (const draft of drafts) draft.discard()
  }
}

/**
 * Saves those of some files whose bytes change. Returns false where a translator or another build
 * has saved any of them since they were read, so that the work must be done again.
 */
export function saveChanges(files: Replacement[]): boolean {
  const changed = files.filter(({ before, after }) => !before?.equals(after))
  if (changed.length === 0) return true
  return replaceFiles(changed) && files.every(({ path: file, after }) => holds(file, after))
}

/** Whether a file has just these bytes, or with no bytes, does not exist. */
function holds(file: string, bytes: Buffer | undefined): boolean {
  const current = readPoBytesIfAny(file)
  return current && bytes ? current.equals(bytes) : current === bytes
}

function explainFailure(file: string, write: () => void): void {
  try {
    write()
  } catch (error) {
    const message = `the file cannot be written: ${describeFileError(error)}`
    const denied = /^(?:EACCES|EPERM|EROFS)$/.test((error as NodeJS.ErrnoException).code ?? '')
    const hint = denied ? 'The file and its folder must both be writable.' : undefined
    throw new PrebakeError({ path: file, message, hint })
  }
}
