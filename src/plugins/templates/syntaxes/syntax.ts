import type { Node } from 'oxc-parser'
import { diagnosticAt, type Warn } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'
import type { GeneratedModule } from '../emit/module.ts'
import type { Finding } from '../markup/template.ts'

/** What a syntax is given, beside the site to compile. */
export interface Compilation {
  source: Source
  module: GeneratedModule
  warn: Warn
}

/** Turns a site into a call. */
export interface Replacement {
  /** The function to call. */
  callee: string
  /** Arguments to put before those that are kept. */
  leading?: string[]
  /** The spans of the source to keep as arguments, in order. The rest of the site goes. */
  kept: Span[]
  /** A type that the callee has, where TypeScript is still to check the call. */
  type(original: string): string
  /** Whether a bundler may drop the call where nothing uses its result. */
  isPure: boolean
  /** Whether it adds to the count of compiled templates. */
  isTemplate: boolean
}

export interface Span extends Pick<Node, 'start' | 'end'> {
  /** True for `a, b`, which needs parentheses to stay one argument. */
  isSequence?: boolean
}

export function report({ source, warn }: Compilation, finding: Finding | undefined): void {
  if (finding) warn(diagnosticAt(source, finding.offset, finding.message, finding.hint))
}

export function reportUncompiled(
  compilation: Compilation,
  { offset, message }: Finding,
): undefined {
  report(compilation, {
    offset,
    message: `this template is not compiled: ${message}`,
    hint: 'It gives the same DOM, but the browser has to parse it.',
  })
  return undefined
}
