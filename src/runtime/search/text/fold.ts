import { rewrite, type Rewritten } from './ranges.ts'

/** Letters that Unicode does not decompose, but that people type as these. */
const PLAIN_LETTERS: Record<string, string> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ə: 'e',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ŋ: 'n',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  ŧ: 't',
  þ: 'th',
  ς: 'σ',
}

/**
 * What people leave out when they type: the accents of Latin, Greek and Cyrillic (but й, ў and ї
 * are letters of their own), the vowel points of Hebrew and Arabic, and invisible characters that
 * do not part words. The marks of other scripts spell the word, and stay.
 */
const OPTIONAL =
  // oxlint-disable-next-line no-misleading-character-class -- the marks are meant one by one
  /(?!(?<=[иу])\u0306|(?<=і)\u0308)[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u065f\u0670\xad\u200c-\u200f\u2060\ufe00-\ufe0f]/g

/** Arabic, Persian, Thai and Myanmar digits end in their value; the Indic ones are six higher. */
const NATIVE_DIGIT = /(?=\p{Nd})[\u0660-\u1819]/gu

/**
 * The form in which text is compared: lower case, without optional marks, and with one spelling
 * for what has several, such as full-width letters, ligatures, digits and apostrophes.
 */
export function fold(text: string): string {
  if (!/[^\t-_a-~]/.test(text)) return text.toLowerCase()
  return (
    text
      // These come first: they would decompose into letters and spaces.
      .replace(/[™℠]/g, ' ')
      .replace(/[`´ʹʻʼʾʿ‘’]/g, "'")
      .normalize('NFKD')
      .toLowerCase()
      .replace(OPTIONAL, '')
      .replace(/[ß-ς]/g, letter => PLAIN_LETTERS[letter] ?? letter)
      .replace(/[‐−]/g, '-')
      .replace(NATIVE_DIGIT, asciiDigit)
      .normalize()
  )
}

/**
 * A character with all that may fold or compose into it: marks, joiners, the rest of a syllable. A
 * space or a small letter before more ASCII is passed over, since it folds to itself.
 */
const CLUSTER =
  /(?![ a-z][ -~]).[\p{M}\xad\u0e33\u0eb3\u1160-\u11ff\u200c-\u200f\u2060\u3131-\u318e\uff9e\uff9f]*/gsu

/** Folds text, and can tell where each stretch of the result came from. */
export function foldWithOrigins(text: string): Rewritten {
  // Printable ASCII folds letter for letter, and is most of what there is.
  return /[^\t-~]/.test(text) ? rewrite(text, CLUSTER, fold) : [fold(text), range => range]
}

/** Whether text has Latin letters beyond ASCII, or combining accents. */
export function hasAccents(text: string): boolean {
  return /[À-\u036fḀ-ỿ]/.test(text)
}

function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0)
  return String((code > 0x900 && code < 0xe00 ? code - 6 : code) & 15)
}
