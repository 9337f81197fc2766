// Each contender writes the app in its own idiom, and gives the Vite plugins that it needs.
import { createRequire } from 'node:module'
import { transformSync } from '@babel/core'
import { compile as compileParaglide } from '@inlang/paraglide-js'
import { lingui } from '@lingui/vite-plugin'
import prebake from '../../dist/vite.mjs'
import { header } from '../../test/support/catalogs.js'
import { appSources } from './app.js'

const require = createRequire(import.meta.url)
const quote = JSON.stringify

const objectOf = values => `{ ${values.map(([name, code]) => `${name}: ${code}`).join(', ')} }`

function templateOf(text, values) {
  if (values.length === 0) return quote(text)
  return `\`${text.replace(/\{(\w+)\}/g, (_, name) => `\${${new Map(values).get(name)}}`)}\``
}

function writeAll(project, files) {
  for (const [file, text] of Object.entries(files)) project.write(file, text)
}

function byHand(project, messages) {
  function call({ de, values }) {
    const [one, many] = de.map(text => templateOf(text, values))
    return many ? `n === 1 ? ${one} : ${many}` : one
  }
  writeAll(project, appSources(messages, { imports: '', call }))
  return []
}

/** Eighteen more languages. Their catalogs are copies of the German one, which no German visitor loads. */
const MORE_LOCALES = 'nl sv da nb fi et el bg hu it es ca eu gl sq af sw ur'.split(' ')

const SETUPS = {
  inline: '',
  setCatalog: `import { setCatalog } from 'unplugin-prebake/gettext'
import de from '../locales/de.po'
setCatalog(de)`,
  setLocale: `import { setLocale } from 'unplugin-prebake/locales'
await setLocale('de')`,
}

const ours =
  (way, locales = ['de']) =>
  (project, messages) => {
    const spell = text => quote(text.replaceAll('{', '%{'))
    function call({ en, values }) {
      if (en.length > 1) return `$ngettext(${en.map(spell)}, n, { n })`
      return `$gettext(${[spell(en[0]), ...(values.length > 0 ? [objectOf(values)] : [])]})`
    }
    const entries = messages.map(({ en, de }) =>
      en.length > 1
        ? `msgid ${spell(en[0])}\nmsgid_plural ${spell(en[1])}\nmsgstr[0] ${spell(de[0])}\nmsgstr[1] ${spell(de[1])}\n`
        : `msgid ${spell(en[0])}\nmsgstr ${spell(de[0])}\n`,
    )
    const imports = "import { $gettext, $ngettext } from 'unplugin-prebake/gettext'"
    writeAll(project, appSources(messages, { imports, call, setup: SETUPS[way] }))
    for (const locale of locales) {
      project.write(`locales/${locale}.po`, header(locale) + entries.join('\n'))
    }
    return [prebake({ gettext: { locales, inline: way === 'inline' ? 'de' : undefined } })]
  }

/** With `isStatic`, Paraglide too builds for one locale, which is its smallest output. */
const paraglide = isStatic => async (project, messages) => {
  const variants = ([one, other]) =>
    other === undefined
      ? one
      : [
          {
            declarations: ['input n', 'local form = n: plural'],
            selectors: ['form'],
            match: { 'form=one': one, 'form=*': other },
          },
        ]
  for (const locale of ['en', 'de']) {
    const entries = messages.map(message => [message.key, variants(message[locale])])
    project.write(`messages/${locale}.json`, quote(Object.fromEntries(entries)))
  }
  // A local copy of the format's plugin keeps the compiler from fetching one.
  project.link(
    'message-format',
    new URL('../node_modules/@inlang/plugin-message-format', import.meta.url),
  )
  const settings = {
    baseLocale: 'de',
    locales: isStatic ? ['de'] : ['de', 'en'],
    modules: ['./node_modules/message-format/dist/index.js'],
    'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
  }
  project.write('project.inlang/settings.json', quote(settings))
  await compileParaglide({
    project: project.path('project.inlang'),
    outdir: project.path('src/paraglide'),
    strategy: isStatic ? ['baseLocale'] : ['globalVariable', 'baseLocale'],
    experimentalStaticLocale: isStatic ? '"de"' : undefined,
    isServer: 'false',
  })
  const call = ({ key, values }) => `m.${key}(${values.length > 0 ? objectOf(values) : ''})`
  writeAll(
    project,
    appSources(messages, { imports: "import { m } from './paraglide/messages.js'", call }),
  )
  return []
}

/** In production, Lingui's macro leaves only a short id of each message in the code. */
function withLingui(project, messages) {
  function call({ en, values }) {
    const [one, other] = en.map(text => quote(text.replace('{n}', '#')))
    if (other) return `plural(n, { one: ${one}, other: ${other} })`
    const labelled = values.map(([name, code]) => [name, `{ ${name}: ${code} }`])
    return values.length > 0 ? `t${templateOf(en[0], labelled)}` : `t\`${en[0]}\``
  }
  const icu = forms => {
    const [one, other] = forms.map(text => text.replace('{n}', '#'))
    return quote(other ? `{n, plural, one {${one}} other {${other}}}` : one)
  }
  const entries = messages.map(({ en, de }) => `msgid ${icu(en)}\nmsgstr ${icu(de)}\n`)
  project.write('locales/de.po', header('de') + entries.join('\n'))

  const configPath = project.path('lingui.config.cjs')
  const config = {
    locales: ['de'],
    catalogs: [{ path: '<rootDir>/locales/{locale}', include: ['src'] }],
  }
  project.write('lingui.config.cjs', `module.exports = ${quote(config)}`)
  project.link('@lingui', new URL('../node_modules/@lingui', import.meta.url))
  const linguiConfig = require('@lingui/conf').getConfig({ configPath })
  const macro = [
    require.resolve('@lingui/babel-plugin-lingui-macro'),
    { linguiConfig, stripMessageField: true },
  ]
  const sources = appSources(messages, {
    imports: "import { plural, t } from '@lingui/core/macro'",
    call,
    setup: `import { i18n } from '@lingui/core'
import { messages } from '../locales/de.po'
i18n.loadAndActivate({ locale: 'de', messages })`,
  })
  for (const [file, text] of Object.entries(sources)) {
    project.write(
      file,
      transformSync(text, { filename: project.path(file), configFile: false, plugins: [macro] })
        .code,
    )
  }
  return lingui({ configPath })
}

export const BY_HAND = 'German, written by hand'
export const INLINED = 'prebake, inlined'
export const SWITCHING = 'prebake, setLocale, two locales'
export const SWITCHING_TWENTY = 'prebake, setLocale, twenty locales'
export const PARAGLIDE_SWITCHING = 'Paraglide, two locales'

export const contenders = {
  [BY_HAND]: byHand,
  [INLINED]: ours('inline'),
  [SWITCHING]: ours('setLocale'),
  [SWITCHING_TWENTY]: ours('setLocale', ['de', ...MORE_LOCALES]),
  'prebake, setCatalog': ours('setCatalog'),
  'Paraglide, one locale': paraglide(true),
  [PARAGLIDE_SWITCHING]: paraglide(false),
  Lingui: withLingui,
}
