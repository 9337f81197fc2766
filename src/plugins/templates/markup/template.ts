import type { Source } from '../../source/source.ts'

/** Markup with holes, in any syntax: hole `n` lies between `strings[n]` and `strings[n + 1]`. */
export interface Template {
  source: Source
  strings: string[]
  /** Where a character of one of the strings was written in the source. */
  locate(string: number, offset: number): number
}

/** Something about a template, at an offset in its source. */
export interface Finding {
  offset: number
  message: string
  hint?: string
}

export function locateHole(template: Template, hole: number): number {
  return template.locate(hole, template.strings[hole].length)
}
