import { createGettext } from 'vue3-gettext'
import de from '../locales/de.po'
import pl from '../locales/pl.po'

export const gettext = createGettext({
  availableLanguages: { en: 'English', de: 'Deutsch', pl: 'Polski' },
  defaultLanguage: 'en',
  translations: { en: {}, de: de.messages, pl: pl.messages },
  mutedLanguages: ['en'],
})
