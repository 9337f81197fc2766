import { diagnosticAt, type Warn } from '../source/diagnostic.ts'
import type { Source } from '../source/source.ts'
import type { GeneratedModule } from './emit/module.ts'
import type { Finding } from './markup/template.ts'

/** One file on its way to becoming a module. */
export interface Compilation {
  source: Source
  module: GeneratedModule
  warn: Warn
}

export function report({ source, warn }: Compilation, finding: Finding | undefined): void {
  if (finding) warn(diagnosticAt(source, finding.offset, finding.message, finding.hint))
}

export function reportUncompiled(compilation: Compilation, obstacle: Finding): undefined {
  report(compilation, {
    offset: obstacle.offset,
    message: `this template is not compiled: ${obstacle.message}`,
    hint: 'It gives the same DOM, but the browser has to parse it.',
  })
  return undefined
}
