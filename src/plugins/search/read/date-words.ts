/** The number of the month that each word names, or 0 for one that says nothing, as a weekday. */
type DateWords = Record<string, number>

/** Tried in this order, where the dataset's language and English leave some words unexplained. */
const OTHER_LANGUAGES =
  'de fr es pt it nl sv da nb fi pl cs sk sl hr hu ro tr id lt lv et ca el ru uk bg'.split(' ')

/** A word beside a year, as in 2 marca 1999 and 1999. március 2. */
const WORD_AND_YEAR =
  /\p{L}{3}\.?,? (?:de )?[12]\d{3}\b|^[12]\d{3}\.? (?:m\. |gada \d+\. )?\p{L}{3}/u

/** The words of dates in the language that explains most of those in the texts. */
export function dateWordsIn(texts: string[], locale = 'en'): DateWords {
  const used = new Set(texts.flatMap(text => (/\d/.test(text) ? wordsOf(text) : [])))
  // Those of ISO 8601 are no reason to ship a calendar.
  for (const word of ['t', 'z']) used.delete(word)
  const mayBeForeign = texts.filter(text => WORD_AND_YEAR.test(text)).length > texts.length / 2
  let best = { words: {}, count: 0 }
  for (const language of [locale, 'en', ...(mayBeForeign ? OTHER_LANGUAGES : [])]) {
    if (best.count === used.size) break
    const words = dateWordsOf(language)
    const count = Object.keys(words).filter(word => used.has(word)).length
    if (count > best.count) best = { words, count }
  }
  return best.words
}

/** The endings of ordinals, as in 1st and French 1er, the word before a time, and East Asia's units. */
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'of', 'at', ...'年月日년월일']

function dateWordsOf(locale: string): DateWords {
  const words = Object.fromEntries(FILLERS.map(word => [word, 0]))
  const months: DateWords = locale === 'en' ? { sept: 9 } : {}
  for (const width of ['long', 'short'] as const) {
    const calendar = { month: width, calendar: 'gregory', timeZone: 'UTC' }
    // Many languages inflect a month that follows a day.
    const formats = [
      new Intl.DateTimeFormat(locale, calendar),
      new Intl.DateTimeFormat(locale, {
        ...calendar,
        weekday: width,
        day: 'numeric',
        year: 'numeric',
      }),
    ]
    // The first days of the months of a year fall on all seven weekdays.
    for (let month = 1; month <= 12; month++) {
      const parts = formats.flatMap(format => format.formatToParts(Date.UTC(2001, month - 1)))
      for (const { type, value } of parts) {
        for (const word of wordsOf(value)) {
          if (type === 'month') months[word] = month
          else words[word] = 0
        }
      }
    }
  }
  return { ...words, ...months }
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []
}
