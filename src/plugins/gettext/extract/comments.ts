import type { Finding } from './finding.ts'

const FOR_TRANSLATORS = /^translators:/i
const IGNORE = /^prebake-ignore\b/

/** Whether a comment may be meant for us. */
export function isAnnotation(comment: string): boolean {
  return /translators:|prebake-ignore/i.test(comment)
}

/**
 * Applies a comment to the findings in the code that it stands before. From `TRANSLATORS:` on, it
 * is a note on the first of them; `prebake-ignore` silences the warnings about all of them.
 */
export function annotate(comment: string, findings: Finding[]): void {
  const lines = comment.split(/\r\n?|\n/).map(line => line.replace(/^\s*\*+(?=\s|$)/, '').trim())
  if (lines.some(line => IGNORE.test(line))) {
    for (const finding of findings) finding.problem = undefined
  }
  const start = lines.findIndex(line => FOR_TRANSLATORS.test(line))
  if (start < 0) return
  findings[0]?.notes.unshift(...lines.slice(start).filter(line => line && !IGNORE.test(line)))
}
