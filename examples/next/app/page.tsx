// Rendered for each request, in the visitor's language. Try /?q=owl.
import { headers } from 'next/headers'
import { matchLocale } from 'unplugin-prebake/gettext'
import { Guide } from '../components/guide'
import { locales } from '../i18n'

export default async function Page({ searchParams }: PageProps<'/'>) {
  const locale = matchLocale((await headers()).get('accept-language'), locales) ?? 'en'
  const { q = 'garden' } = await searchParams
  return <Guide locale={locale} query={String(q)} />
}
