import { useState } from 'react'
import { useGettext } from 'unplugin-prebake/gettext/react'
import { locales, setLocale } from 'unplugin-prebake/locales'

// gettext writes `pt_BR`, where `getLocale()` and `Intl` have `pt-BR`. `setLocale` takes either.
const tags = locales.map(locale => locale.replaceAll('_', '-'))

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
        {tags.map(tag => (
          <option key={tag} value={tag} lang={tag}>
            {new Intl.DisplayNames(tag, { type: 'language' }).of(tag)}
          </option>
        ))}
      </select>
      {hasFailed && <p role="alert">{$gettext('That language did not load. Try again.')}</p>}
    </>
  )
}
