import { lstatSync } from 'node:fs'
import { link, rename as overwritingRename, unlink } from 'node:fs/promises'
import { sourceOf, targetOf, type Fault, type Rename } from './rename.ts'

export const TARGET_EXISTS: Fault = { code: 'EEXIST', message: 'that name already exists' }

/**
 * Makes a rename unless its target exists. The plan has looked for that already, but another
 * process may have made it since, or the file system may take two spellings for one name.
 */
export async function move(rename: Rename): Promise<void> {
  const source = sourceOf(rename)
  const target = targetOf(rename)
  // Making a hard link fails, in one step, if the name is taken.
  if (rename.kind === 'file' && (await tryToLink(source, target))) {
    return unlink(source).catch(async (error: Fault) => {
      // Where the old name has gone meanwhile, the new one is all that is left of the file.
      if (error.code === 'ENOENT') return
      await unlink(target)
      throw error
    })
  }
  // Folders and some file systems have no hard links.
  if (exists(target)) throw TARGET_EXISTS
  await overwritingRename(source, target)
}

/** Whether a name is taken, if only by a broken link. */
export function exists(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined
}

function tryToLink(source: string, target: string): Promise<boolean> {
  return link(source, target).then(
    () => true,
    () => false,
  )
}
