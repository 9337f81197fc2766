import { parseLocale } from './language-tag.ts'

/** A language that the visitor names, with its `q=` weight. */
interface Preference {
  range: string
  weight: number
}

/** How well a locale serves a reader of another. A region or a variant adds a little to these. */
const OTHER_SCRIPT = 1
const SAME_SCRIPT = 10

/**
 * The best of `available` for a visitor, spelt as it is there, or `undefined` where none is in a
 * language that they read. `wanted` is `navigator.languages` or an `Accept-Language` header.
 *
 * @example
 * matchLocale(['pt-BR', 'en'], ['de', 'pt']) // 'pt'
 */
export function matchLocale<Name extends string>(
  wanted: string | readonly string[] | null | undefined,
  available: readonly Name[],
): Name | undefined {
  const preferences = readPreferences(wanted)
  const offers = available
    .map(name => ({ name, locale: parseLocale(name) }))
    .map(offer => ({ ...offer, named: preferenceFor(offer.locale, preferences) }))
    .filter(({ named }) => named?.weight !== 0)
  const accepted = preferences.filter(({ weight }) => weight > 0)

  // Any language that the visitor names is better than their first one in a script they may not read.
  for (const least of [SAME_SCRIPT, OTHER_SCRIPT]) {
    for (const { range } of accepted) {
      const reader = parseLocale(range)
      const scores = offers.map(({ locale, named }) =>
        range === '*' && !named ? SAME_SCRIPT : reader && locale ? score(reader, locale) : 0,
      )
      const best = Math.max(...scores)
      if (best >= least) return offers[scores.indexOf(best)].name
    }
  }
  return undefined
}

/** The most wanted comes first. */
function readPreferences(wanted: string | readonly string[] | null | undefined): Preference[] {
  return String(wanted ?? '')
    .split(',')
    .map(item => {
      const range = item.split(';')[0].trim()
      const weight = /;\s*q\s*=\s*(\d*\.?\d+)/i.exec(item)?.[1] ?? 1
      return { range: parseLocale(range)?.baseName ?? range, weight: Number(weight) }
    })
    .sort((first, second) => second.weight - first.weight)
}

/** The longest range that covers a locale: `de` covers `de-AT`, unless `de-AT` is named too. */
function preferenceFor(
  locale: Intl.Locale | undefined,
  preferences: Preference[],
): Preference | undefined {
  return preferences
    .filter(({ range }) => `${locale?.baseName}-`.startsWith(`${range}-`))
    .sort((first, second) => second.range.length - first.range.length)[0]
}

function score(reader: Intl.Locale, offer: Intl.Locale): number {
  if (reader.baseName === offer.baseName) return Infinity
  // These add what a tag leaves unsaid: `zh-TW` is `zh-Hant-TW`.
  const [wanted, offered] = [reader.maximize(), offer.maximize()]
  // Regions from XA to XZ mark pseudo-locales, which nobody gets without asking.
  if (languageOf(wanted) !== languageOf(offered) || offer.region?.startsWith('X')) return 0
  const script = wanted.script === offered.script ? SAME_SCRIPT : OTHER_SCRIPT
  if (offer.region === wanted.region) return script + 4
  if (offer.region === '419' && wanted.region !== 'ES') return script + 3
  return offer.region ? script : script + (offer.baseName === offer.language ? 2 : 1)
}

/** Norwegian catalogs are called `no` as often as `nb`. */
export function languageOf({ language }: Intl.Locale): string {
  return language === 'no' ? 'nb' : language
}
