import { expect, test } from 'vitest'
import { matchLocale } from '../../../src/runtime/gettext/index.ts'

test.each([
  [['pt-BR', 'en'], 'de pt', 'pt'],
  [['pt-BR', 'en'], 'en pt_PT', 'pt_PT'],
  [['PT-br'], 'pt pt_PT pt_BR', 'pt_BR'],
  [['pt-PT'], 'pt_BR pt', 'pt'],
  [['pt'], 'pt_PT pt_BR', 'pt_BR'],
  [['de-AT'], 'de_CH de', 'de'],
  [['de-DE'], 'de de_DE.UTF-8', 'de_DE.UTF-8'],
  [['es-MX'], 'es es_419', 'es_419'],
  [['es-ES'], 'es_419 es', 'es'],
  [['zh-TW'], 'zh_Hans zh_Hant', 'zh_Hant'],
  [['zh-TW'], 'zh zh_CN zh_HK', 'zh_HK'],
  [['zh'], 'zh_TW zh_CN', 'zh_CN'],
  [['zh-Hant'], 'zh_CN zh_TW', 'zh_TW'],
  [['zh-TW', 'en'], 'zh_Hans en', 'en'],
  [['zh-TW'], 'en zh_Hans', 'zh_Hans'],
  [['sr-Latn-RS'], 'sr sr@latin', 'sr@latin'],
  [['sr'], 'sr@latin sr_RS', 'sr_RS'],
  [['ca-ES'], 'ca@valencia ca', 'ca'],
  [['nb-NO'], 'nn no', 'no'],
  [['iw'], 'en he', 'he'],
  [['en-US', 'de'], 'en-XA de', 'de'],
  [['en-XA'], 'en en-XA', 'en-XA'],
  [['fr-BE', 'fr-FR'], 'fr_CA fr_FR', 'fr_FR'],
  [['fr-BE', 'fr-CA'], 'fr_FR fr_CA', 'fr_CA'],
  [['fr', 'fr-CA'], 'fr_FR fr_CA', 'fr_CA'],
  [['fr-BE'], 'fr_CA fr_FR', 'fr_FR'],
  [['en-AU', 'en-GB', 'en'], 'en en_GB', 'en_GB'],
  [['sr'], 'sr@ijekavian sr', 'sr'],
  [['sr-Latn'], 'sr@ijekavianlatin sr@latin', 'sr@latin'],
  [['sr'], 'en sr@ijekavian', 'sr@ijekavian'],
  [['en'], 'en@quot en_GB', 'en_GB'],
  [['de-DE'], 'de_DE_formal de', 'de'],
  [['de-DE'], 'de de_DE@euro', 'de_DE@euro'],
  [['ca-ES'], 'ca_ES@valencia ca', 'ca'],
  [['ca-ES-valencia'], 'ca ca@valencia', 'ca@valencia'],
  [['sq'], 'en sq-XK', 'sq-XK'],
  [['ar'], 'ar-XB', undefined],
  [['tl'], 'en fil', 'fil'],
  [['fil-PH'], 'en tl', 'tl'],
  [['sh'], 'sr sr@latin', 'sr@latin'],
  [['fr'], 'de en', undefined],
  [[], 'de', undefined],
  ['en;q=0.5, de;q=0.9, fr;q=0.1', 'en fr de', 'de'],
  ['fr-CH, fr;q=0.9, en;q=0.8', 'en fr', 'fr'],
  ['de ; Q=0.2,en', 'de en', 'en'],
  ['de,en', 'en de', 'de'],
  ['de;q=0', 'de', undefined],
  ['de-AT, de;q=0', 'de de_AT', 'de_AT'],
  ['de, de-CH;q=0', 'de_CH', undefined],
  ['de;q=0, *', 'de_AT fr', 'fr'],
  ['*, de;q=0.5', 'de fr', 'fr'],
  ['not a tag!, __proto__, ;;, de', 'de', 'de'],
  ['', 'de', undefined],
  [null, 'de', undefined],
  [undefined, 'de', undefined],
])('a visitor who wants %j, offered %s, gets %s', (wanted, available, expected) => {
  expect(matchLocale(wanted, available.split(' '))).toBe(expected)
})

test('nothing on offer gives no locale', () => {
  expect(matchLocale('de, *', [])).toBeUndefined()
})

test('only the start of a long header is read', () => {
  expect(matchLocale(`${'fr,'.repeat(20)}de`, ['de'])).toBe('de')
  expect(matchLocale(`${'fr,'.repeat(5000)}de`, ['de'])).toBeUndefined()
  expect(matchLocale(`de-x-${'a-'.repeat(7000)}a,pl`, ['de', 'pl'])).toBe('pl')
})
