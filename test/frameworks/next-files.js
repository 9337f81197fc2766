// What the tests add to the example app of Next.
import { probeFiles } from './support/probe.js'

/** A page that calls the probe in a server component, and in a client component on both sides. */
export const PROBED_PAGE = {
  ...probeFiles('Bird guide'),
  'app/probed/page.js': `
    import { probe } from '../../probe.js'
    import Client from './client.js'
    export const dynamic = 'force-dynamic'
    export default async function Page() {
      await probe('page')
      return <Client />
    }`,
  'app/probed/client.js': `
    'use client'
    import { probe } from '../../probe.js'
    export default function Client() {
      probe('client')
      return null
    }`,
}

/** Holds each request for "river" until six are under way, so that they overlap for certain. */
export const LATCH = `
let waiting = 0
let release
const released = new Promise(resolve => (release = resolve))
export async function latch(query) {
  if (query !== 'river') return
  if (++waiting === 6) release()
  await released
}`

export const VARIABLE_MESSAGE = `
import { $gettext } from 'unplugin-prebake/gettext'
export default function Page() {
  return <p>{$gettext(['Bird', 'guide'].join(' '))}</p>
}`

const route = runtime => `
import { answer } from '../../answer'
export const runtime = '${runtime}'
export const GET = async request =>
  new Response(await answer(new URL(request.url).searchParams.get('locale')))`

/** The places where code can run, beyond those of the example. */
export const CORNERS = {
  'wildlife/package.json': '{ "type": "commonjs" }',
  // Turbopack hands a loader text, and this table is not in UTF-8.
  'wildlife/mammals.csv': Buffer.from('name;French\nMountain hare;Lièvre\nOtter;Loutre', 'latin1'),
  'answer.js': `
    import { createGettext } from 'unplugin-prebake/gettext'
    import mammals from './wildlife/mammals.csv?fields=name&search'
    export async function answer(locale) {
      const { $gettext } = createGettext((await import(\`./locales/\${locale}.po\`)).default)
      const { hits } = await mammals.search('hare')
      return \`\${$gettext('Bird guide')}: \${hits[0].item.name}. \${$gettext('Only on the server')}\`
    }`,
  'app/node/route.js': route('nodejs'),
  'app/edge/route.js': route('edge'),
  'pages/pages.js': `
    import { answer } from '../answer'
    export const getServerSideProps = async ({ query }) => ({ props: { text: await answer(query.locale) } })
    export default function Page({ text }) {
      return <p>{text}</p>
    }`,
  'app/as-it-is/page.js': `
    'use client'
    import text from '../../locales/pl.po' with { type: 'text' }
    export default function Page() {
      return <a href={new URL('../../locales/de.po', import.meta.url).pathname}>{text}</a>
    }`,
  'app/corners/page.js': `
    'use client'
    import dynamic from 'next/dynamic'
    export default dynamic(() => import('./browser'), { ssr: false })`,
  'app/corners/browser.js': `
    import facon from 'facon'
    import { useEffect, useState } from 'react'
    import { $gettext } from 'unplugin-prebake/gettext'
    export default function Browser() {
      const [found, setFound] = useState('')
      useEffect(() => {
        document.body.append(facon\`<mark id="facon">made by facon</mark>\`)
        new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => setFound(data)
      }, [])
      return <p id="worker" title={$gettext('Only in the browser')}>{found}</p>
    }`,
  'app/corners/worker.js': `
    import birds from '../../data/birds.json?search'
    birds.search('cliff').then(
      ({ hits }) => postMessage(hits[0].item.name),
      error => postMessage(error.message),
    )`,
  'unused.js': `$gettext('Never imported')`,
}
