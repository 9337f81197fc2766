import { Outlet, Scripts } from 'react-router'
import { createGettext } from 'unplugin-prebake/gettext'
import { catalogs, chooseLocale } from './locales.js'

export function loader({ request }) {
  // The prerendered page has no visitor to ask.
  if (new URL(request.url).pathname.startsWith('/spring')) return { locale: 'de' }
  return { locale: chooseLocale(request.headers.get('accept-language')) }
}

export default function Root({ loaderData: { locale } }) {
  return (
    <html lang={locale}>
      <head>
        <meta charSet="utf-8" />
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Outlet context={createGettext(catalogs[locale])} />
        <Scripts />
      </body>
    </html>
  )
}
