import { collectMessages } from '../../../../src/plugins/gettext/extract/collect.ts'
import { extract, kindOf } from '../../../../src/plugins/gettext/extract/extract.ts'
import {
  DEFAULT_KEYWORDS,
  resolveKeywords,
} from '../../../../src/plugins/gettext/extract/keywords.ts'
import { positionAt } from '../../../../src/plugins/source/source.ts'

/** Extracts from `files` (path → text), and gives the result in the forms that tests compare. */
export function read(files, keywords = {}) {
  const resolved = resolveKeywords(DEFAULT_KEYWORDS, keywords)
  const results = Object.entries(files).map(([path, text]) =>
    extract({ path, text }, kindOf(path), resolved),
  )
  const warnings = results.flatMap(result => [...result.warnings, ...result.variableCalls])
  const messages = collectMessages(
    results.flatMap(result => result.occurrences),
    {
      references: 'line',
      nameOf: path => path.split(/[\\/]/).at(-1),
      warn: warning => warnings.push(warning),
    },
  )
  return {
    messages,
    whole: results.every(({ whole }) => whole),
    asksForAny: results.some(({ asksForAny }) => asksForAny),
    places: results
      .flatMap(result => result.occurrences)
      .map(({ id, source, offset }) => {
        const { line, column } = positionAt(source, offset)
        return `${id} ${line}:${column}`
      }),
    ids: messages.map(({ id }) => id),
    lines: Object.fromEntries(
      messages.map(({ id, references }) => [id, Number(references[0].split(':')[1])]),
    ),
    notes: Object.fromEntries(messages.map(({ id, notes }) => [id, notes.join('\n')])),
    warnings: warnings.map(
      ({ position, message }) => `${position.line}:${position.column}: ${message}`,
    ),
  }
}
