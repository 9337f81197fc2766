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

/**
 * Reads a BCP 47 language tag, or a locale name as gettext spells it: `pt_BR`, `de_DE.UTF-8`,
 * `sr_RS@latin`. Gives `undefined` for anything else.
 */
export function parseLocale(name: string): Intl.Locale | undefined {
  const [base, modifier = ''] = name.trim().toLowerCase().split('@')
  const tag = base.split('.')[0].replaceAll('_', '-')
  // Of the other modifiers, such as `euro` and `quot`, only this one is a variant in BCP 47.
  const variant = modifier === 'valencia' ? '-valencia' : ''
  try {
    return new Intl.Locale(tag + variant, {
      script: SCRIPTS[modifier.replace('ijekavian', '').slice(0, 4)],
    })
  } catch {
    return undefined
  }
}
