import { createRoot } from 'react-dom/client'
import { getDirection, matchLocale, onLocaleChange } from 'unplugin-prebake/gettext'
import { locales, setLocale } from 'unplugin-prebake/locales'
import { App } from './App.tsx'

onLocaleChange(locale => {
  document.documentElement.lang = locale
  document.documentElement.dir = getDirection()
})

const wanted = localStorage.getItem('language') ?? navigator.languages

// If the download fails, the shop opens in English.
setLocale(matchLocale(wanted, locales) ?? 'en')
  .catch(reportError)
  .then(() => createRoot(document.querySelector('#app')!).render(<App />))
