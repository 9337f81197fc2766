// What the code that the build generates imports.
export { setSourceLanguage } from './current.ts'
export { createLoadCatalog, downloadWhole } from './switch/catalogs.ts'
export { downloadInParts } from './switch/parts.ts'
export { createFixedSetLocale, createSetLocale } from './switch/set-locale.ts'
