import { execFileSync } from 'node:child_process'
import fc from 'fast-check'

/** The header of a catalog, with the blank line after it. */
export function header(
  locale = 'de',
  pluralForms = 'nplurals=2; plural=(n != 1);',
  charset = 'UTF-8',
) {
  return `msgid ""
msgstr ""
"Language: ${locale}\\n"
"Content-Type: text/plain; charset=${charset}\\n"
"Plural-Forms: ${pluralForms}\\n"

`
}

/** A catalog's text after its header. */
export function withoutHeader(text) {
  return text.split(/\n\n/).slice(1).join('\n\n')
}

/** Any text that a message may be, rich in what needs escaping or wrapping. */
export const anyText = fc.string({
  minLength: 1,
  maxLength: 30,
  unit: fc.constantFrom(
    ...'ab "\\\n\r\t\x07\x1b#~|ä大😀\u2028\ufffd',
    ...'msgid,__proto__,1,\\n,%{n},some-long/words go here '.split(','),
  ),
})

/** Runs one of GNU gettext's tools, and gives its output as bytes. It throws where the tool fails. */
export function gnu(tool, args, input) {
  return execFileSync(tool, args, { input, stdio: 'pipe' })
}

/** An entry's text, with a translation that tells its message. */
export const entry = (id, references, text = `${id}-de`) =>
  `${references ? `#: ${references}\n` : ''}msgid "${id}"\nmsgstr "${text}"\n`

export const obsolete = id => `#~ msgid "${id}"\n#~ msgstr "${id}-de"\n`

/** A German catalog of these entries. */
export const catalog = (...entries) => header() + entries.join('\n')
