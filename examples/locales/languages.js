/** Each locale's name in its own language. The first is the language of the source. */
export const languages = { en: 'English', de: 'Deutsch', pl: 'Polski' }

export const locales = Object.keys(languages)
