import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'

import { PrebakeError } from '../../source/diagnostic.ts'
import { describeFileError } from '../../source/read.ts'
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
  const drafts = replacements.map(({ path: file }) => draftOf(file))
  try {
    replacements.forEach(({ path: file, after }, index) => {
      explainFailure(file, () => writeDraft(drafts[index], after))
    })
    return replacements.every(({ path: file, before }, index) => {
      if (!holds(file, before)) return false
      explainFailure(file, () => renameSync(drafts[index].path, drafts[index].target))
      return true
    })
  } finally {
    for (const draft of drafts) if (existsSync(draft.path)) rmSync(draft.path)
  }
}

/** Whether a file has just these bytes, or with no bytes, does not exist. */
export function holds(file: string, bytes: Buffer | undefined): boolean {
  const current = readPoBytesIfAny(file)
  return current && bytes ? current.equals(bytes) : current === bytes
}

/** A hidden file beside the one that it is to replace: a rename is atomic only within one disk. */
interface Draft {
  path: string
  target: string
}

const DRAFT_NAME = /^\..+\.prebake-[\da-z-]+\.tmp$/

/** No build holds a draft for this long, so an older one was left by a build that was killed. */
const ABANDONED_AFTER_MS = 60_000

function draftOf(file: string): Draft {
  const target = existsSync(file) ? realpathSync(file) : file
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`
  const name = `.${path.basename(target)}.prebake-${unique}.tmp`
  return { path: path.join(path.dirname(target), name), target }
}

function writeDraft(draft: Draft, bytes: Buffer): void {
  const folder = path.dirname(draft.path)
  mkdirSync(folder, { recursive: true })
  removeAbandonedDrafts(folder)
  const existing = statSync(draft.target, { throwIfNoEntry: false })
  // A rename would replace even a file that its owner has made read-only.
  if (existing) accessSync(draft.target, constants.W_OK)
  const descriptor = openSync(draft.path, 'wx')
  try {
    if (existing) fchmodSync(descriptor, existing.mode)
    writeFileSync(descriptor, bytes)
    fsyncSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter(each => DRAFT_NAME.test(each))) {
    const file = path.join(folder, name)
    const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity
    if (Date.now() - written > ABANDONED_AFTER_MS) rmSync(file, { force: true })
  }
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
