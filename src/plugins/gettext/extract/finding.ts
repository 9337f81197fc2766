import type { MessageKey } from '../message.ts'

/** What was found at a place: a message, the reason why there is none, or another file to read. */
export interface Finding {
  offset: number
  message?: MessageKey & { plural?: string }
  /** The lines of the comments for translators. */
  notes: string[]
  problem?: { message: string; hint?: string }
  /** True where the problem may hide any number of messages. */
  gap?: boolean
  /** The attributes of a component's block whose content is in another file. */
  external?: { src: string; lang?: string }
}

export function gapAt(offset: number, reason: string, hint?: string): Finding {
  const message = `the messages here are not extracted: ${reason}`
  return { offset, notes: [], problem: { message, hint }, gap: true }
}

/** Text that cannot be parsed. Each enclosing piece of the file moves `offset` into its own terms. */
export class SyntaxFault extends Error {
  readonly offset: number
  readonly hint?: string

  constructor({ offset, message, hint }: { offset: number; message: string; hint?: string }) {
    super(message)
    this.offset = offset
    this.hint = hint
  }
}

/** Runs a search on a piece of a file, and turns the piece's offsets into the file's. */
export function relocated(locate: (offset: number) => number, search: () => Finding[]): Finding[] {
  try {
    const findings = search()
    for (const finding of findings) finding.offset = locate(finding.offset)
    return findings
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    throw new SyntaxFault({
      offset: locate(error.offset),
      message: error.message,
      hint: error.hint,
    })
  }
}
