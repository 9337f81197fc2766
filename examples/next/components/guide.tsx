import birds from '../data/birds.json?search'
import { gettextFor, type Locale } from '../i18n'
import { renderToString as renderBird } from './bird.saxt'
import { Finder } from './finder'

export async function Guide({ locale, query }: { locale: Locale; query: string }) {
  const { $gettext, $ngettext } = gettextFor(locale)
  const { hits, total } = await birds.search(query)
  const items = hits.map(({ item }) => renderBird(item)).join('')
  return (
    <main lang={locale}>
      <h1>{$gettext('Bird guide')}</h1>
      <h2>{$ngettext('%{total} bird', '%{total} birds', total, { total })}</h2>
      <ul id="rendered" dangerouslySetInnerHTML={{ __html: items }} />
      <Finder locale={locale} />
    </main>
  )
}
