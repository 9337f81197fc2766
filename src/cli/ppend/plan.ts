import { accessSync, constants } from 'node:fs'
import path from 'node:path'
import { exists, TARGET_EXISTS } from './move.ts'
import { renameError, sourceOf, targetOf, type Fault, type Rename } from './rename.ts'

export interface Plan {
  /** In an order that works: a folder comes after all that is in it. */
  renames: Rename[]
  errors: Error[]
}

/** Decides on every rename before any is made, so that a dry run and a real one agree. */
export function planRenames(wanted: Rename[]): Plan {
  const changes = wanted.filter(({ name, newName }) => name !== newName).sort(deepestFirst)
  const legal = changes.filter(rename => !faultInName(rename))
  const claims = new Map<string, number>()
  for (const target of legal.map(targetOf)) claims.set(target, (claims.get(target) ?? 0) + 1)

  const plan: Plan = { renames: [], errors: [] }
  for (const rename of changes) {
    const fault = faultInName(rename) ?? faultOnDisk(rename) ?? faultAmongOthers(rename, claims)
    if (fault) plan.errors.push(renameError(rename, fault))
    else plan.renames.push(rename)
  }
  return plan
}

function faultInName({ name, newStem, newName }: Rename): Fault | undefined {
  const invalid = (message: string): Fault => ({ code: 'EINVAL', message })
  if (!isOwnName(name)) return invalid('a folder must be given by its name')
  if (newStem === '') return invalid('the name would be empty')
  if (!isOwnName(newName)) return invalid('the new name would lead out of its folder')
  if (newName.includes('\0')) return invalid('a name cannot hold a NUL character')
}

/** Whether a name stands for one entry of a folder, as `..` and `a/b` do not. */
function isOwnName(name: string): boolean {
  return !['', '.', '..'].includes(name) && path.basename(name) === name
}

function faultOnDisk(rename: Rename): Fault | undefined {
  if (rename.kind === 'missing') {
    return { code: 'ENOENT', message: 'its name is not UTF-8, or its folder cannot be entered' }
  }
  try {
    if (exists(targetOf(rename))) return TARGET_EXISTS
    accessSync(rename.folder, constants.W_OK)
  } catch (error) {
    return error as Fault
  }
}

/** `claims` counts the renames that aim at each path. */
function faultAmongOthers(rename: Rename, claims: Map<string, number>): Fault | undefined {
  if (claims.get(targetOf(rename))! > 1) {
    return { code: 'EEXIST', message: 'another rename has the same target' }
  }
  // Both sides of a clash stay as they are. Otherwise tagging a.js and a-v2.js with -v2 would
  // report the one, and still turn the other into a-v2-v2.js.
  if (claims.has(sourceOf(rename))) {
    return { code: 'EEXIST', message: 'its present name is the target of another rename' }
  }
}

function deepestFirst(first: Rename, second: Rename): number {
  const depth = ({ folder }: Rename): number => folder.split(path.sep).filter(Boolean).length
  return depth(second) - depth(first) || (first.shown < second.shown ? -1 : 1)
}
