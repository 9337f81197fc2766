import { own } from './syntax.ts'

/** The scripts that gettext's locale names give after an `@`, by their first four letters. */
const SCRIPTS: Record<string, string> = {
  lati: 'Latn',
  latn: 'Latn',
  iqte: 'Latn',
  cyri: 'Cyrl',
  cyrl: 'Cyrl',
  deva: 'Deva',
  arab: 'Arab',
  hebr: 'Hebr',
  shaw: 'Shaw',
  hans: 'Hans',
  hant: 'Hant',
}

/** Other codes of languages. V8 replaces them by itself, and Safari's engine only some of them. */
const RENAMED: Record<string, string> = {
  cmn: 'zh',
  cnr: 'sr-ME',
  in: 'id',
  iw: 'he',
  ji: 'yi',
  jw: 'jv',
  kmr: 'ku',
  mo: 'ro',
  prs: 'fa-AF',
  sh: 'sr-Latn',
  swc: 'sw-CD',
  tl: 'fil',
  tw: 'ak',
}

/**
 * Reads a BCP 47 language tag, or a locale name as gettext spells it: `pt_BR`, `de_DE.UTF-8`,
 * `sr_RS@latin`. Gives `undefined` for anything else.
 */
export function parseLocale(name: string): Intl.Locale | undefined {
  const [base, modifier = ''] = name.trim().toLowerCase().split('@')
  const [language, ...subtags] = base.split('.')[0].split(/[-_]/)
  // Of the other modifiers, such as `euro` and `quot`, only this one is a variant in BCP 47.
  if (modifier === 'valencia') subtags.push(modifier)
  try {
    const implied = new Intl.Locale(own(RENAMED, language) ?? language)
    const written = new Intl.Locale([implied.language, ...subtags].join('-'))
    const script = SCRIPTS[modifier.replace('ijekavian', '').slice(0, 4)]
    return new Intl.Locale(written, {
      script: script ?? written.script ?? implied.script,
      region: written.region ?? implied.region,
    })
  } catch {
    return undefined
  }
}

/**
 * What sets a locale apart besides its language, script and region: `valencia` in `ca-ES-valencia`,
 * `ijekavian` in `sr@ijekavian`. It is empty for most.
 */
export function variantOf(name: string): string {
  const [base, modifier = ''] = name.toLowerCase().split('@')
  if (modifier === 'euro' || modifier.slice(0, 4) in SCRIPTS) return ''
  return modifier || (/[-_]([a-z\d]{5,8}|\d\w{3})\b/.exec(base)?.[1] ?? '')
}
