import type { Message } from './message.ts'
import { createEntry, type Entry } from './po/entry.ts'

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const ACCENTED = 'áƀçďéƒğĥíĵķĺɱñóþǫŕšťúṽŵẋýžÁƁÇĎÉƑĞĤÍĴĶĹṀÑÓÞǪŔŠŤÚṼŴẊÝŽ'

/** A placeholder, a tag or an entity, all of which must stay as they are; or else a letter. */
const TOKEN = /%?\{[^{}]*\}|%(?:\d+\$)?[-+#.\d]*[hlz]*[a-z]|<\/?[a-z][^<>]*>|&#?\w+;|([a-z])/gi

/** Translations tend to be about a third longer than English. */
const GROWTH = 0.3

/** Android and Chrome give this name to accented English, in which untranslated text stands out. */
export function isPseudoLocale(locale: string): boolean {
  return /^en[-_]XA$/i.test(locale)
}

/** An entry that translates a message into something foreign, and yet readable. */
export function pseudoEntry({ context, id, plural }: Omit<Message, 'notes' | 'references'>): Entry {
  const translations = (plural === undefined ? [id] : [id, plural]).map(disguise)
  return createEntry({ context, id, plural, translations })
}

function disguise(text: string): string {
  const accented = text.replace(TOKEN, (token, letter?: string) =>
    letter ? ACCENTED[PLAIN.indexOf(letter)] : token,
  )
  return `[${accented}${'·'.repeat(Math.ceil(text.length * GROWTH))}]`
}
