import type { Source } from '../../source/source.ts'

/** Markup with holes, in any syntax: hole `n` lies between `strings[n]` and `strings[n + 1]`. */
export interface Template {
  source: Source
  strings: string[]
  /** Where a character of one of the strings was written in the source. */
  locate(string: number, offset: number): number
}

/** An error or a warning, at an offset. It becomes a `Diagnostic` once that offset is the source's. */
export interface Problem {
  offset: number
  message: string
  hint?: string
}

/** Receives the problems of a saxt template, as its reader meets them. */
export interface Reporter {
  /** Makes the error to throw. */
  error(problem: Problem): Error
  warn?(problem: Problem): void
}

export function locateHole(template: Template, hole: number): number {
  return template.locate(hole, template.strings[hole].length)
}
