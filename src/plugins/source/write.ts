// The one way in which we replace a file: write a draft beside it, then rename the draft over it.
// No signal handler cleans up, as that would cut the host's own shutdown short. A later write
// removes the drafts that a killed build has left.
import fs from 'node:fs'
import path from 'node:path'

const DRAFT_NAME = /^\..+\.prebake-[\da-z-]+\.tmp$/

/** No build holds a draft for this long, so an older one was left by a build that was killed. */
const ABANDONED_AFTER_MS = 60_000

/** On Windows, a rename fails for a moment while a virus scanner or an editor has the file open. */
const RENAME_PAUSES_MS = [10, 20, 40, 80, 160, 320, 640]

/** Linux gives up after this many symbolic links too. */
const MAX_LINKS = 40

/** The next content of a file. It lies in the same folder, as a rename is atomic only on one disk. */
export class Draft {
  readonly #file: string
  #written: { path: string; target: string } | undefined

  constructor(file: string) {
    this.#file = file
  }

  /** Puts the bytes on disk for good, with the mode and the owner that the file has now. */
  write(bytes: Uint8Array): void {
    this.#write(bytes, descriptor => fs.fsyncSync(descriptor))
    removeAbandonedDrafts(path.dirname(this.#written!.target))
  }

  /** Like `write`, but faster, for a file that can be made again if the machine loses power. */
  writeUnflushed(bytes: Uint8Array): void {
    this.#write(bytes, () => {})
  }

  /** Replaces the file in one step. */
  commit(): void {
    renameWithRetries(this.#written!.path, this.#written!.target)
    this.#written = undefined
  }

  /** Removes the draft, unless it has been committed. */
  discard(): void {
    if (this.#written) fs.rmSync(this.#written.path, { force: true })
  }

  #write(bytes: Uint8Array, flush: (descriptor: number) => void): void {
    const target = followLinks(this.#file)
    const folder = path.dirname(target)
    fs.mkdirSync(folder, { recursive: true })
    const existing = fs.statSync(target, { throwIfNoEntry: false })
    // A rename would replace even a file that its owner has made read-only.
    if (existing) fs.accessSync(target, fs.constants.W_OK)
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`
    const draft = path.join(folder, `.${path.basename(target)}.prebake-${unique}.tmp`)
    const descriptor = fs.openSync(draft, 'wx')
    this.#written = { path: draft, target }
    try {
      if (existing) copyOwnerAndMode(existing, descriptor)
      fs.writeFileSync(descriptor, bytes)
      flush(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
  }
}

/** Writes a file of a cache, so that another process never reads half of it. */
export function writeAtomically(file: string, bytes: Uint8Array): void {
  const draft = new Draft(file)
  try {
    draft.writeUnflushed(bytes)
    draft.commit()
  } finally {
    draft.discard()
  }
}

export function isDraft(fileName: string): boolean {
  return DRAFT_NAME.test(fileName)
}

/** The file that a write to `file` reaches. Unlike `realpath`, it follows a link that dangles. */
function followLinks(file: string): string {
  let target = file
  for (let links = 0; links < MAX_LINKS; links++) {
    if (!fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target
    target = path.resolve(fs.realpathSync(path.dirname(target)), fs.readlinkSync(target))
  }
  // The links form a loop, and the system has the right error for that.
  return fs.realpathSync(file)
}

function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  // Only root may give a file away. Anyone else may still hand it to a group of their own.
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid)
      break
    } catch {
      continue
    }
  }
  fs.fchmodSync(descriptor, mode)
}

function renameWithRetries(from: string, to: string): void {
  for (const pause of RENAME_PAUSES_MS) {
    try {
      return fs.renameSync(from, to)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code !== 'EPERM' && code !== 'EBUSY') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  fs.renameSync(from, to)
}

function removeAbandonedDrafts(folder: string): void {
  for (const name of fs.readdirSync(folder).filter(isDraft)) {
    const file = path.join(folder, name)
    const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity
    if (Date.now() - written > ABANDONED_AFTER_MS) fs.rmSync(file, { force: true })
  }
}
