import { relativePath } from './paths.ts'
import { lineText, positionAt, type Position, type Source } from './source.ts'

/** Something wrong with a user's file: where, what, and how to mend it. */
export interface Diagnostic {
  path: string
  /** Absent where the fault is the whole file's, such as its size. */
  position?: Position
  message: string
  frame?: string
  hint?: string
}

/** Receives a diagnostic that does not stop the build. */
export type Warn = (diagnostic: Diagnostic) => void

/** A fault in a user's file. Its message is the formatted diagnostic. */
export class PrebakeError extends Error {
  override name = 'PrebakeError'
  readonly diagnostic: Diagnostic

  constructor(diagnostic: Diagnostic, root: string = process.cwd()) {
    super(formatDiagnostic(diagnostic, root))
    this.diagnostic = diagnostic
  }
}

export function diagnosticAt(
  source: Source,
  offset: number,
  message: string,
  hint?: string,
): Diagnostic {
  const position = positionAt(source, offset)
  return { path: source.path, position, message, frame: codeFrame(source, position), hint }
}

export function errorAt(
  source: Source,
  offset: number,
  message: string,
  hint?: string,
): PrebakeError {
  return new PrebakeError(diagnosticAt(source, offset, message, hint))
}

/** `path:line:column: message`, then the code frame and the hint. */
export function formatDiagnostic(diagnostic: Diagnostic, root: string): string {
  const { path, position, message, frame, hint } = diagnostic
  const place = position ? `:${position.line}:${position.column}` : ''
  return [`${relativePath(root, path)}${place}: ${message}`, frame, hint].filter(Boolean).join('\n')
}

/** Characters shown on each side of a fault: a minified file is one line of many megabytes. */
const FRAME_REACH = 80

function codeFrame(source: Source, { line, column }: Position): string {
  const text = lineText(source, line)
  const from = Math.max(0, column - 1 - FRAME_REACH)
  const to = column - 1 + FRAME_REACH
  const before = from > 0 ? '…' : ''
  const excerpt = before + text.slice(from, to) + (to < text.length ? '…' : '')
  const indent = excerpt.slice(0, before.length + column - 1 - from).replace(/[^\t]/g, ' ')
  return `> ${line} | ${excerpt}\n  ${' '.repeat(String(line).length)} | ${indent}^`
}
