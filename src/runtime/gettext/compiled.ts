// What the code that the build generates imports.
export { setSourceLanguage } from './current.ts'
export { createLoadCatalog } from './switch/catalogs.ts'
export { createFixedSetLocale, createSetLocale } from './switch/set-locale.ts'
