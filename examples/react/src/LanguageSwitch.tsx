import { useState } from 'react'
import { useGettext } from 'unplugin-prebake/gettext/react'
import { locales, setLocale } from 'unplugin-prebake/locales'

export function LanguageSwitch() {
  const { $gettext, getLocale } = useGettext()
  const [hasFailed, setFailed] = useState(false)

  function choose(locale: string) {
    setFailed(false)
    setLocale(locale).then(
      () => localStorage.setItem('language', getLocale()),
      () => setFailed(true),
    )
  }

  return (
    <>
      <select
        aria-label={$gettext('Language')}
        value={getLocale()}
        onChange={event => choose(event.target.value)}
      >
        {locales.map(locale => (
          <option key={locale} value={locale} lang={locale}>
            {new Intl.DisplayNames(locale, { type: 'language' }).of(locale)}
          </option>
        ))}
      </select>
      {hasFailed && <p role="alert">{$gettext('That language did not load. Try again.')}</p>}
    </>
  )
}
