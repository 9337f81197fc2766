import { basename } from 'node:path'
import { mergeMessages, TEMPLATE_FORM_COUNT } from '../../plugins/gettext/merge/msgmerge/merge.ts'
import { withLanguage } from '../../plugins/gettext/catalog/catalog.ts'
import { keyOf, type Message, type MessageKey } from '../../plugins/gettext/catalog/message.ts'
import {
  hasTranslation,
  isHeader,
  liveEntries,
  type PoFile,
} from '../../plugins/gettext/catalog/po/entry.ts'
import { poFromBytes, poToBytes, readPoBytesIfAny } from '../../plugins/gettext/catalog/po/file.ts'
import { createPo } from '../../plugins/gettext/catalog/po/header.ts'
import { replaceFiles } from '../../plugins/gettext/catalog/po/save.ts'
import { PrebakeError, type Warn } from '../../plugins/source/diagnostic.ts'

/** A PO file of just these messages. */
export function templateOf(messages: Message[]): Buffer {
  return poToBytes(add(createPo(''), messages, TEMPLATE_FORM_COUNT))
}

/**
 * Adds messages to a file, which keeps all that it holds.
 * @param messagesFor Gives the messages, spelt as the file's entries spell them.
 */
export function joinOutput(
  path: string,
  messagesFor: (entries: MessageKey[]) => Message[],
  locations: boolean,
): void {
  const before = readPoBytesIfAny(path)
  const { file, rule } = withLanguage(before?.length ? poFromBytes(path, before) : createPo(path))
  const joined = add(file, asJoined(file, messagesFor(liveEntries(file))), rule.forms.length)
  const entries = joined.entries.map(entry =>
    locations || entry.references.length === 0 ? entry : { ...entry, references: [] },
  )
  save(path, before, poToBytes({ ...joined, entries }))
}

/** An entry keeps its references, comments and plural, and gains those of its message. */
function asJoined(file: PoFile, messages: Message[]): Message[] {
  const entries = new Map(liveEntries(file).map(entry => [keyOf(entry), entry]))
  return messages.map(message => {
    const known = entries.get(keyOf(message))
    if (!known) return message
    return {
      ...known,
      plural: message.plural ?? known.plural,
      flags: message.flags,
      notes: [...known.notes, ...message.notes.filter(note => !known.notes.includes(note))],
      references: [...new Set([...known.references, ...message.references])],
    }
  })
}

/** Replaces a file. One that may hold a translator's work is first copied aside. */
export function replaceOutput(path: string, messages: Message[], warn: Warn): void {
  const before = readPoBytesIfAny(path)
  const after = templateOf(messages)
  if (before && !before.equals(after) && mayHoldWork(path, before)) {
    const backup = freeBackupName(path, before)
    save(backup, readPoBytesIfAny(backup), before)
    const message = `the file that was here is kept as ${basename(backup)}, since it may hold translations`
    warn({ path, message, hint: 'Pass --join-existing to add to a catalog.' })
  }
  save(path, before, after)
}

function add(file: PoFile, messages: Message[], formCount: number): PoFile {
  return mergeMessages(file, messages, { formCount, retire: false, suggest: false })
}

function mayHoldWork(path: string, bytes: Buffer): boolean {
  try {
    return poFromBytes(path, bytes).entries.some(entry => !isHeader(entry) && hasTranslation(entry))
  } catch (error) {
    if (error instanceof PrebakeError) return true
    throw error
  }
}

/** `file~`, else `file~2` and so on: an earlier copy is not to be lost either. */
function freeBackupName(path: string, bytes: Buffer): string {
  for (let count = 1; ; count++) {
    const name = `${path}~${count > 1 ? count : ''}`
    if (readPoBytesIfAny(name)?.equals(bytes) ?? true) return name
  }
}

function save(path: string, before: Buffer | undefined, after: Buffer): void {
  if (before?.equals(after) || replaceFiles([{ path, before, after }])) return
  throw new PrebakeError({
    path,
    message: 'the file was left alone, because another program has just changed it',
  })
}
