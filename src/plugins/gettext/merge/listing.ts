// Lists the source files of a project.
import { readdirSync, type Dirent } from 'node:fs'
import path from 'node:path'
import { kindOf } from '../extract/extract.ts'
import { IgnoreRules } from './ignored.ts'

/** Dependencies and the stores of version control hold no sources, whatever .gitignore says. */
const STORE_FOLDER = /^(?:node_modules|\.(?:git|hg|svn|jj|yarn))$/

const OUTPUT_FOLDER = /^(?:dist(?:[-_.].+)?|\.(?:next|nuxt|output|svelte-kit|astro))$/

/** The files of one folder that are of a kind that we read. */
export interface Listing {
  folder: string
  names: string[]
  /** Matching patterns is slow, so it is left until a file turns out to hold a wanted message. */
  isIgnored(file: string): boolean
}

/** Lists the sources below `top`, leaving out `outputDirs` and the folders that git ignores. */
export function listSources(top: string, outputDirs: string[]): Listing[] {
  const listings: Listing[] = []

  function visit(folder: string, outerRules?: IgnoreRules): void {
    const children = readFolder(folder)
    const childNames = children.map(({ name }) => name)
    const rules = outerRules?.inside(folder, childNames) ?? IgnoreRules.of(folder)
    const names: string[] = []
    for (const child of children) {
      if (child.isFile() && kindOf(child.name)) names.push(child.name)
      if (!child.isDirectory() || STORE_FOLDER.test(child.name)) continue
      const inner = path.join(folder, child.name)
      if (!isOutput(inner, outputDirs) && !rules.ignoresFolder(inner)) visit(inner, rules)
    }
    if (names.length === 0) return
    listings.push({ folder, names, isIgnored: file => rules.ignoresFile(file) })
  }

  visit(top)
  return listings
}

/**
 * A build knows its own output folder. Those of other apps and modes it can only tell by their usual
 * names, or by their likeness to its own: `apps/shop/out` to `apps/admin/out`.
 */
function isOutput(folder: string, outputDirs: string[]): boolean {
  const name = path.basename(folder)
  const depthOf = (each: string): number => each.split(path.sep).length
  const isAlike = (own: string): boolean =>
    path.basename(own) === name && depthOf(own) === depthOf(folder)
  return OUTPUT_FOLDER.test(name) || outputDirs.some(isAlike)
}

/** A folder that we may not read, such as a database's volume, holds nothing that is bundled. */
function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
