import path from 'node:path'
import { findEntries } from './find.ts'
import { move } from './move.ts'
import { planRenames } from './plan.ts'
import { commandFor, editName, renameError, type Edit } from './rename.ts'

export interface PpendOptions {
  /** Put the text before each name. */
  pre?: boolean
  /** Remove the text's first occurrence from each name. It takes precedence over `pre`. */
  cut?: boolean
  /** Print an `mv` line for each rename. */
  verbose?: boolean
  /** Print those lines and report the same errors, but rename nothing. */
  dryRun?: boolean
  /** The folder that patterns start from. The default is the working directory. */
  cwd?: string
}

export interface Outcome {
  /** One for each rename that was not made. */
  errors: Error[]
  /** The patterns that matched nothing. */
  unmatched: string[]
}

export async function run(
  text: string,
  patterns: readonly string[],
  options: PpendOptions,
): Promise<Outcome> {
  const edit: Edit = { text, action: options.cut ? 'cut' : options.pre ? 'prepend' : 'append' }
  const { entries, unmatched } = findEntries(patterns, path.resolve(options.cwd ?? ''))
  const { renames, errors } = planRenames(entries.map(entry => editName(entry, edit)))
  for (const rename of renames) {
    if (options.verbose || options.dryRun) console.log(commandFor(rename))
    if (!options.dryRun) await move(rename).catch(error => errors.push(renameError(rename, error)))
  }
  return { errors, unmatched }
}
