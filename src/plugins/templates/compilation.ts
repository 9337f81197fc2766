import { diagnosticAt, type Warn } from '../source/diagnostic.ts'
import type { Source } from '../source/source.ts'
import type { GeneratedModule } from './emit/module.ts'
import type { Problem } from './markup/template.ts'

/** One file on its way to becoming a module. */
export interface Compilation {
  source: Source
  module: GeneratedModule
  warn: Warn
}

export function report({ source, warn }: Compilation, problem: Problem | undefined): void {
  if (problem) warn(diagnosticAt(source, problem.offset, problem.message, problem.hint))
}

export function reportBailOut(compilation: Compilation, bailOut: Problem): undefined {
  report(compilation, {
    offset: bailOut.offset,
    message: `this template is not compiled: ${bailOut.message}`,
    hint: 'It gives the same DOM, but the browser has to parse it.',
  })
  return undefined
}
