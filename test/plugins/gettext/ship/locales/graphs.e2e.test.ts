// Random apps, built for real. Whatever a module translates, and whenever, must be what the whole
// catalog of the current language gives.
import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pageWithScript, serveDuringTest, useBrowser } from '../../../../support/app.js'
import { bundlers } from '../../../../support/bundlers/index.js'
import { header } from '../../../../support/catalogs.js'
import { temporaryProject } from '../../../../support/temporary.js'

const open = useBrowser()

const MODULES = 9
const MESSAGES = 24
const gettext = { locales: ['de', 'de_AT', 'fr'], fallback: { de_AT: ['de'], fr: ['de'] } }

const upTo = count => fc.nat(count - 1)
const oneIn = count => upTo(count).map(number => number === 0)
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length })

const anyApp = fc.record({
  modules: exactly(
    MODULES,
    fc.record({
      messages: fc.array(upTo(MESSAGES), { minLength: 1, maxLength: 4 }),
      imports: fc.array(upTo(MODULES * 2), { maxLength: 2 }),
      lazyImport: upTo(MODULES),
      hasVariable: oneIn(12),
    }),
  ),
  /** Whether the page gets `setLocale` only after some routes have run. */
  hasLazySwitcher: fc.boolean(),
  translated: exactly(gettext.locales.length * MESSAGES, fc.boolean()),
  delays: exactly(16, fc.nat(20)),
  /** Each visit is a list of steps, and the actions of a step overlap. */
  visits: exactly(
    3,
    exactly(
      5,
      fc.array(
        fc.oneof(
          fc.record({ locale: fc.constantFrom('en', ...gettext.locales) }),
          fc.record({ route: upTo(MODULES), goesOn: fc.boolean() }),
        ),
        { minLength: 1, maxLength: 3 },
      ),
    ),
  ),
})

/** A third of the messages are plain, a third have a context, and a third a plural. */
function callOf(message) {
  return [
    `$gettext('text ${message}')`,
    `$pgettext('menu', 'text ${message - 1}')`,
    `$ngettext('text ${message}', 'texts', 0)`,
  ][message % 3]
}

function entryOf(message, locale) {
  const text = `${locale} ${message}`
  return [
    `msgid "text ${message}"\nmsgstr "${text}"\n`,
    `msgctxt "menu"\nmsgid "text ${message - 1}"\nmsgstr "${text}"\n`,
    `msgid "text ${message}"\nmsgid_plural "texts"\nmsgstr[0] "${text} one"\nmsgstr[1] "${text} other"\n`,
  ][message % 3]
}

function moduleOf({ messages, imports, lazyImport, hasVariable }, index) {
  const calls = messages.map(message => `[${message}, ${callOf(message)}]`)
  const variable = `for (let id = 0; id < ${MESSAGES}; id += 3) note(getLocale(), [[id, $gettext('text ' + id)]])`
  return `import { $gettext, $ngettext, $pgettext, getLocale } from 'unplugin-prebake/gettext'
${imports.flatMap(other => (other < MODULES ? `import './${other}.js'` : [])).join('\n')}
function show() {
  note(getLocale(), [${calls}])
  ${hasVariable ? variable : ''}
}
show()
running.set(${index}, show)
export const next = () => import('./${lazyImport}.js')
`
}

function filesOf({ modules, hasLazySwitcher, translated }, hasGlob) {
  const routes = hasGlob
    ? "Object.values(import.meta.glob('./routes/*.js'))"
    : `[${modules.map((_, index) => `() => import('./routes/${index}.js')`)}]`
  const catalogs = gettext.locales.map((locale, place) => {
    const rule = `nplurals=2; plural=${locale === 'fr' ? 'n>1' : 'n!=1'};`
    const entries = Array.from({ length: MESSAGES }, (_, message) =>
      translated[place * MESSAGES + message] ? entryOf(message, locale) : '',
    )
    return [`locales/${locale}.po`, header(locale, rule) + entries.join('\n')]
  })
  return {
    ...Object.fromEntries(catalogs),
    ...Object.fromEntries(modules.map((each, at) => [`src/routes/${at}.js`, moduleOf(each, at)])),
    'src/switcher.js': "export { loadCatalog, setLocale } from 'unplugin-prebake/locales'",
    'src/main.js': `import { $gettext, createGettext, getLocale, onLocaleChange } from 'unplugin-prebake/gettext'
${hasLazySwitcher ? '' : "import * as eager from './switcher.js'"}
const switcher = async () => ${hasLazySwitcher ? "import('./switcher.js')" : 'eager'}
globalThis.running = new Map([['main', () => note(getLocale(), [[0, $gettext('text 0')]])]])
onLocaleChange(() => running.forEach(show => show()))
globalThis.app = { routes: ${routes}, switcher, createGettext, getLocale }`,
  }
}

/** Runs in the page. Gives each text that was shown beside that of the whole catalog. */
async function visit({ steps, calls }) {
  const { routes, switcher, createGettext, getLocale } = globalThis.app
  const notes = []
  globalThis.note = (locale, texts) => notes.push(...texts.map(each => [locale, ...each]))
  const [shown, expected] = [[], []]
  let wanted = 'en'
  for (const actions of steps) {
    await Promise.all(
      actions.map(async ({ locale, route, goesOn }) => {
        if (!locale) return routes[route]().then(({ next }) => goesOn && next())
        const { setLocale } = await switcher()
        return setLocale((wanted = locale))
      }),
    )
    shown.push(getLocale())
    expected.push(wanted.replace('_', '-'))
  }
  const { loadCatalog } = await switcher()
  for (const [locale, message, text] of notes) {
    const translate = new Function('{ $gettext, $ngettext, $pgettext }', `return ${calls[message]}`)
    shown.push(`${locale}: ${text}`)
    expected.push(`${locale}: ${translate(createGettext(await loadCatalog(locale)))}`)
  }
  return { shown, expected }
}

const APPS_PER_BUNDLER = Number(process.env.PREBAKE_RUNS ?? 4)
const calls = Array.from({ length: MESSAGES }, (_, message) => callOf(message))

test.each(['vite7', 'vite8', 'rollup', 'rolldown'].map((name, seed) => [name, seed]))(
  '%s: split catalogs give the text of whole ones',
  async (name, seed) => {
    const page = await open('about:blank')
    let splitApps = 0
    for (const app of fc.sample(fc.noBias(anyApp), { seed, numRuns: APPS_PER_BUNDLER })) {
      const project = temporaryProject(filesOf(app, name.startsWith('vite')))
      await bundlers[name].build(project.root, { plugin: { gettext } })
      project.write('out/index.html', pageWithScript('main.js'))
      const files = readdirSync(project.path('out'), { recursive: true })
      if (files.some(file => /de-[\w-]{8}-0\.js$/.test(file))) splitApps++

      // Answers come late by differing times, so that they overtake each other.
      let requests = 0
      await page.unrouteAll()
      await page.route('**/*.js', route => {
        setTimeout(() => route.continue(), app.delays[requests++ % app.delays.length])
      })
      const { url } = await serveDuringTest(project.path('out'))
      for (const steps of app.visits) {
        await page.goto(url)
        const { shown, expected } = await page.evaluate(visit, { steps, calls })
        expect(shown, JSON.stringify({ ...app, visits: [steps] })).toEqual(expected)
      }
    }
    expect(page.errors).toEqual([])
    expect(splitApps).toBe(APPS_PER_BUNDLER)
  },
)
