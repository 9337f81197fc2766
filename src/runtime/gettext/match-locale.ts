import { parseLocale, variantOf } from './language-tag.ts'

/** A locale's name, with what it says and what it implies. */
interface Language {
  /** In canonical form. */
  tag: string
  /** Only where the name gives one. */
  region: string | undefined
  variant: string
  /** With what the name leaves unsaid: `zh-TW` is `zh-Hant-TW`. */
  likely: Intl.Locale
}

/** A language that the visitor names, with its `q=` weight. */
interface Preference {
  range: string
  weight: number
  language: Language | undefined
}

interface Offer<Name = string> {
  name: Name
  language: Language | undefined
  /** The preference that covers it. */
  named: Preference | undefined
}

/** No browser sends more, and a header that does is out to waste a server's time. */
const MAX_RANGES = 32

/** The regions of pseudo-locales, which nobody gets without asking. */
const PSEUDO_REGION = /^X[ABC]$/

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
  const accepted = preferences.filter(({ weight }) => weight > 0)
  const offers = available
    .map(name => readOffer(name, preferences))
    .filter(({ named }) => named?.weight !== 0)

  // Any language that the visitor names is better than their first one in a script they may not read.
  for (const allowsOtherScript of [false, true]) {
    for (const { range, language: reader } of accepted) {
      const best = reader
        ? offers
            .filter(({ language }) => language && serves(language, reader, allowsOtherScript))
            .sort(byCloseness(reader, accepted))[0]
        : offers.find(({ named }) => range === '*' && !named)
      if (best) return best.name
    }
  }
  return undefined
}

/** The most wanted comes first. */
function readPreferences(wanted: string | readonly string[] | null | undefined): Preference[] {
  return String(wanted ?? '')
    .split(',', MAX_RANGES)
    .map(item => {
      const range = item.split(';')[0].trim()
      const weight = /;\s*q\s*=\s*(\d*\.?\d+)/i.exec(item)?.[1] ?? 1
      const language = readLanguage(range)
      return { range: language?.tag ?? range, weight: Number(weight), language }
    })
    .sort((first, second) => second.weight - first.weight)
}

function readOffer<Name extends string>(name: Name, preferences: Preference[]): Offer<Name> {
  const language = readLanguage(name)
  // The longest range that covers a locale counts: `de` covers `de-AT`, unless `de-AT` is named too.
  const [named] = preferences
    .filter(({ range }) => `${language?.tag}-`.startsWith(`${range}-`))
    .sort((first, second) => second.range.length - first.range.length)
  return { name, language, named }
}

/** The longest real tags have about 20 characters, and `Intl` is slow to read one of thousands. */
const MAX_TAG_LENGTH = 64

function readLanguage(name: string): Language | undefined {
  const locale = name.length <= MAX_TAG_LENGTH ? parseLocale(name) : undefined
  if (!locale) return undefined
  const { baseName: tag, region } = locale
  return { tag, region, variant: variantOf(name), likely: locale.maximize() }
}

function serves(offer: Language, reader: Language, allowsOtherScript: boolean): boolean {
  if (offer.tag === reader.tag) return true
  return (
    languageOf(offer.likely) === languageOf(reader.likely) &&
    !PSEUDO_REGION.test(offer.region ?? '') &&
    (allowsOtherScript || offer.likely.script === reader.likely.script)
  )
}

/** Orders offers in the reader's language. The first test that only one of two passes decides. */
function byCloseness(
  reader: Language,
  accepted: Preference[],
): (first: Offer, second: Offer) => number {
  const tests: ((offer: Language) => boolean)[] = [
    ({ variant }) => variant === reader.variant,
    ({ variant }) => variant === '',
    ({ tag }) => tag === reader.tag,
    ({ region }) => region !== undefined && region === reader.region,
    // 419 is Latin America.
    ({ region }) => region === '419' && reader.likely.region !== 'ES',
    // A Belgian who also names `fr-FR` prefers that to `fr-CA`.
    ...accepted.map(preference => (offer: Language) => offer.tag === preference.range),
    ({ region }) => region === reader.likely.region,
    ({ tag }) => !tag.includes('-'),
    ({ region }) => region === undefined,
    // The language's main region: France for French.
    ({ region, likely: { language, script } }) =>
      region === new Intl.Locale(language, { script }).maximize().region,
  ]
  return (first, second) => {
    const deciding = tests.find(test => test(first.language!) !== test(second.language!))
    if (!deciding) return 0
    return deciding(first.language!) ? -1 : 1
  }
}

/** Norwegian catalogs are called `no` as often as `nb`. */
export function languageOf({ language }: Intl.Locale): string {
  return language === 'no' ? 'nb' : language
}
