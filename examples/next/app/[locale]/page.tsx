// Rendered during the build, once for each locale.
import { Guide } from '../../components/guide'
import { locales, type Locale } from '../../i18n'

export const dynamicParams = false

export function generateStaticParams() {
  return locales.map(locale => ({ locale }))
}

export default async function Page({ params }: PageProps<'/[locale]'>) {
  const { locale } = await params
  return <Guide locale={locale as Locale} query="garden" />
}
