/** The rule of English, which gettext assumes where nothing says otherwise. */
export const DEFAULT_PLURAL_FORMS = 'nplurals=2; plural=(n != 1);'

/**
 * Each rule, and its languages. A language that GNU's msginit knows has the rule that it writes;
 * the others have the Unicode CLDR's rule for whole numbers.
 */
const RULES: Record<string, string> = {
  'nplurals=1; plural=0;': 'bm bo dz id ig ii ja jv km ko lo ms my sah sg su th to vi wo yo yue zh',
  [DEFAULT_PLURAL_FORMS]:
    'af an ast az bg ca ce ckb da de dv ee el en eo es et eu fi fo fur fy gl gsw ha haw he hu ia ' +
    'it ka kk kl ks ku ky lb lg ml mn mr nb nd ne nl nn no nr ny om or os ps pt rm sc sd sn so sq ' +
    'ss st sv sw ta te tk tn tr ts ug ur uz ve xh yi',
  'nplurals=2; plural=(n > 1);':
    'ak am as bn fa ff fr gu hi hy kab kn ln mg nso pa pt_br si ti wa zu',
  'nplurals=2; plural=(n%10 != 1 || n%100 == 11);': 'is mk',
  'nplurals=2; plural=(n%10 == 4 || n%10 == 6 || n%10 == 9);': 'ceb fil tl',
  'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2);': 'lv',
  'nplurals=3; plural=n==1 ? 0 : n==2 ? 1 : 2;': 'ga iu se sma smj smn sms',
  'nplurals=3; plural=n==1 ? 0 : (n==0 || (n%100 > 0 && n%100 < 20)) ? 1 : 2;': 'ro',
  'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2);':
    'lt',
  'nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);':
    'be bs hr ru sr uk',
  'nplurals=3; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2;': 'cs sk',
  'nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);': 'pl',
  'nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);': 'dsb hsb sl',
  'nplurals=4; plural=(n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>2 && n<20 ? 2 : 3);': 'gd',
  'nplurals=5; plural=(n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4);':
    'mt',
  'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5);': 'cy',
  'nplurals=6; plural=(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);':
    'ar',
}

export const PLURAL_FORMS_BY_LOCALE: ReadonlyMap<string, string> = new Map(
  Object.entries(RULES).flatMap(([rule, locales]) =>
    locales.split(' ').map(locale => [locale, rule]),
  ),
)

/** The Plural-Forms header of a locale, however spelt: `pt_BR`, `pt-BR`, `zh_Hans`, `sr@latin`. */
export function pluralFormsOf(locale: string): string | undefined {
  const [language, ...subtags] = locale.toLowerCase().split(/[-_.@]/)
  const names = [...subtags.map(subtag => `${language}_${subtag}`), language]
  return names.map(name => PLURAL_FORMS_BY_LOCALE.get(name)).find(Boolean)
}
