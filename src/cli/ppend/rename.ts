import path from 'node:path'
import { getSystemErrorMap } from 'node:util'
import type { Entry } from './find.ts'

export interface Edit {
  action: 'append' | 'prepend' | 'cut'
  text: string
}

export interface Rename extends Entry {
  /** The new name without its extension. */
  newStem: string
  newName: string
}

/** Why a rename is not made: a system error, or a refusal in the same form. */
export interface Fault {
  code?: string
  errno?: number
  message: string
}

export function editName(entry: Entry, { action, text }: Edit): Rename {
  const extension = entry.kind === 'folder' ? '' : path.extname(entry.name)
  const stem = entry.name.slice(0, entry.name.length - extension.length)
  const newStem = { append: stem + text, prepend: text + stem, cut: stem.replace(text, '') }[action]
  return { ...entry, newStem, newName: newStem + extension }
}

export function sourceOf({ folder, name }: Rename): string {
  return path.join(folder, name)
}

export function targetOf({ folder, newName }: Rename): string {
  return path.join(folder, newName)
}

/** The shell command that would do the same. */
export function commandFor(rename: Rename): string {
  const paths = [rename.shown, shownTarget(rename)]
  const endOfOptions = paths.some(shown => shown.startsWith('-')) ? ['--'] : []
  return ['mv', ...endOfOptions, ...paths.map(quote)].join(' ')
}

/** An error with `code`, `path` and `dest`, like those of `fs.rename`. */
export function renameError(rename: Rename, { code, errno, message }: Fault): Error {
  const dest = shownTarget(rename)
  // The system's own message repeats both paths in full.
  const reason = (errno && getSystemErrorMap().get(errno)?.[1]) || message
  const error = new Error(`cannot rename ${quote(rename.shown)} to ${quote(dest)}: ${reason}`)
  return Object.assign(error, { code, path: rename.shown, dest })
}

function shownTarget({ shown, name, newName }: Rename): string {
  return shown.slice(0, shown.length - name.length) + newName
}

function quote(text: string): string {
  return /^[\p{L}\p{M}\p{N}_./@%+=:,-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
