import { createEntry, isHeader, UTF_8, type Entry, type PoFile } from './entry.ts'

export function findHeader(file: PoFile): Entry | undefined {
  return file.entries.find(isHeader)
}

/** A header field's value. Tools disagree on the letter case of the names. */
export function headerField(file: PoFile, name: string): string | undefined {
  const field = new RegExp(`^[ \\t]*${name}[ \\t]*:(.*)$`, 'im')
  return field.exec(findHeader(file)?.translations[0] ?? '')?.[1].trim() || undefined
}

/** Where a header field stands in the file that was read, or else where the header does. */
export function offsetOfField(file: PoFile, name: string): number {
  const offset = findHeader(file)?.origin?.offset ?? 0
  const index = file.source.text.slice(offset).search(new RegExp(`(?<!-)${name}[ \\t]*:`, 'i'))
  return offset + Math.max(index, 0)
}

/** The file with some parts of its header replaced. It gets a header if it has none. */
export function editHeader(file: PoFile, changes: Partial<Entry>): PoFile {
  const header = findHeader(file)
  const entries = header
    ? file.entries.with(file.entries.indexOf(header), { ...header, ...changes })
    : [{ ...createHeader(), ...changes }, ...file.entries]
  return { ...file, entries }
}

export function declareUtf8(file: PoFile): PoFile {
  const fields = findHeader(file)?.translations[0]
  if (fields === undefined) return editHeader(file, {})
  const field = 'Content-Type: text/plain; charset=UTF-8'
  const declared = /^[ \t]*Content-Type:/im.test(fields)
    ? fields.replace(/^[ \t]*Content-Type:.*/im, field)
    : `${fields.replace(/[^\n]$/, '$&\n')}${field}\n`
  return editHeader(file, { translations: [declared] })
}

/** A file with nothing but a header: a template's, or with `language` a catalog's. */
export function createPo(path: string, language?: Language): PoFile {
  const entries = [createHeader(language)]
  return { source: { path, text: '' }, entries, lead: '', tail: '', newline: '\n', encoding: UTF_8 }
}

interface Language {
  locale: string
  pluralForms?: string
}

/** It holds no date, so that equal sources give equal files. Translators' tools fill the blanks. */
function createHeader(language?: Language): Entry {
  const fields = {
    'Project-Id-Version': '',
    'PO-Revision-Date': '',
    'Last-Translator': '',
    'Language-Team': '',
    Language: language?.locale ?? '',
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
    ...(language?.pluralForms && { 'Plural-Forms': language.pluralForms }),
  }
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}\n`)
  return createEntry({ translations: [lines.join('')] })
}
