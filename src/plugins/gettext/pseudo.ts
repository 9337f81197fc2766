import { createCatalog, withLanguage, type LocaleFile } from './catalog.ts'
import { liveEntries, type PoFile } from './po/entry.ts'

/** The name that Android and Chrome give to accented English. */
const PSEUDO_LOCALE = 'en-XA'

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'
const ACCENTED = 'áƀçďéƒğĥíĵķĺɱñóþǫŕšťúṽŵẋýžÁƁÇĎÉƑĞĤÍĴĶĹṀÑÓÞǪŔŠŤÚṼŴẊÝŽ'

/** A placeholder, a tag or an entity, all of which must stay as they are; or else a letter. */
const TOKEN = /%?\{[^{}]*\}|%(?:\d+\$)?[sd]|<\/?[a-z][^<>]*>|&#?\w+;|([a-z])/gi

/** Translations tend to be about a third longer than English. */
const GROWTH = 0.3

/** A catalog's messages, translated or not, each made to look foreign and yet stay readable. */
export function pseudoLocale(file: PoFile): LocaleFile {
  const entries = liveEntries(file).map(entry => ({
    ...entry,
    flags: [],
    translations: (entry.plural === undefined ? [entry.id] : [entry.id, entry.plural]).map(
      disguise,
    ),
  }))
  const empty = createCatalog(file.source.path, PSEUDO_LOCALE)
  return withLanguage({ ...empty, entries: [...empty.entries, ...entries] })
}

function disguise(text: string): string {
  const accented = text.replace(TOKEN, (token, letter?: string) =>
    letter ? ACCENTED[PLAIN.indexOf(letter)] : token,
  )
  return `[${accented}${'·'.repeat(Math.ceil(text.length * GROWTH))}]`
}
