export { getDirection, getLocale, onLocaleChange, setCatalog } from './current.ts'
export { matchLocale } from './match-locale.ts'
export { rich } from './rich.ts'
export {
  $gettext,
  $gettext as $t,
  $ngettext,
  $npgettext,
  $pgettext,
  createGettext,
  // Svelte reserves the names that start with `$`.
  $gettext as gettext,
  $ngettext as ngettext,
  $npgettext as npgettext,
  $pgettext as pgettext,
} from './translate.ts'
export type { Catalog, Gettext, Params, Translation, Translators } from './types.ts'
