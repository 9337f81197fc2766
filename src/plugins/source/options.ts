import { lazy } from './lazy.ts'

const levenshtein = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein')

/** What an option's value must be: a test, and the words for it. */
export interface Expectation {
  accepts(value: unknown): boolean
  description: string
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export const aString: Expectation = {
  accepts: value => typeof value === 'string',
  description: 'a string',
}

export const aBoolean: Expectation = {
  accepts: value => typeof value === 'boolean',
  description: 'true or false',
}

export const anObject: Expectation = { accepts: isRecord, description: 'an object' }

export const aListOfStrings: Expectation = {
  accepts: value => Array.isArray(value) && value.every(aString.accepts),
  description: 'an array of strings',
}

export function oneOf(...choices: string[]): Expectation {
  return {
    accepts: value => choices.includes(value as string),
    description: `one of ${choices.map(choice => `'${choice}'`).join(', ')}`,
  }
}

/**
 * Refuses unknown options, naming the nearest known one, and values of the wrong kind.
 * `scope` is the dotted name of the object, or '' for the top level.
 */
export function checkOptions(
  scope: string,
  options: unknown,
  known: Record<string, Expectation>,
): void {
  const qualify = (name: string): string => (scope ? `${scope}.${name}` : name)
  if (!isRecord(options)) throw optionError(`${scope || 'the options'} must be an object`)
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name)) {
      const guess = nearest(name, Object.keys(known))
      const all = Object.keys(known).join(', ')
      const advice = guess ? ` Did you mean ${qualify(guess)}? The options are: ${all}.` : ''
      throw optionError(`unknown option ${qualify(name)}.${advice}`)
    }
    if (value !== undefined && !known[name].accepts(value)) {
      throw optionError(`${qualify(name)} must be ${known[name].description}`)
    }
  }
}

export function optionError(message: string): TypeError {
  return new TypeError(`unplugin-prebake: ${message}`)
}

/** The candidate that a misspelt name most likely means. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined
  const inLowerCase = candidates.map(candidate => candidate.toLowerCase())
  return candidates[inLowerCase.indexOf(levenshtein().closest(name.toLowerCase(), inLowerCase))]
}
