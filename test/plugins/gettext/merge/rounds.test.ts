import fc from 'fast-check'
import { expect, test } from 'vitest'
import { build, snapshot } from '../../../support/catalog-session.js'
import { header } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const IDS = ['Apple', 'Brick', 'Cloud', 'Dunes']
const FILES = ['shop/a.js', 'shop/b.js', 'admin/a.js', 'shared.js', 'unused.js']
const GRAPHS = {
  shop: ['shop/a.js', 'shop/b.js', 'shared.js'],
  admin: ['admin/a.js', 'shared.js'],
}

/** `Dunes` has a plural, which only some of its calls give. */
const anyCall = fc
  .tuple(fc.constantFrom(...IDS), fc.constantFrom('', '', 'one', 'two'), fc.boolean())
  .map(([id, note, withPlural]) => ({ id, note, withPlural: withPlural && id === 'Dunes' }))
const anySources = fc.tuple(...FILES.map(() => fc.array(anyCall, { maxLength: 2 })))

const codeOf = ({ id, note, withPlural }) =>
  (note && `// TRANSLATORS: ${note}\n`) +
  (withPlural ? `$ngettext('${id}', 'many', n);\n` : `$t('${id}');\n`)

const CATALOG = `${header()}${IDS.slice(0, 3)
  .map(id => `msgid "${id}"\nmsgstr "de"\n\n`)
  .join('')}msgid "Dunes"\nmsgid_plural "many"\nmsgstr[0] "de"\nmsgstr[1] "de"\n`

test('whatever is edited, two apps ship what they use, and a second round changes no file', async () => {
  const scenarios = fc.tuple(
    fc.constantFrom('line', 'file', 'none'),
    fc.array(fc.tuple(anySources, fc.boolean()), { minLength: 3, maxLength: 3 }),
  )
  const property = fc.asyncProperty(scenarios, async ([references, steps]) => {
    const project = temporaryProject({ 'locales/de.po': CATALOG }, { linked: false })
    const paths = { template: '../locales/messages.pot', catalog: '../locales/{locale}.po' }
    let hasKeptPlural = true
    for (const [sources, shopFirst] of steps) {
      FILES.forEach((file, index) => project.write(file, sources[index].map(codeOf).join('')))
      const dunes = sources.flat().filter(({ id }) => id === 'Dunes')
      hasKeptPlural &&= dunes.length === 0 || dunes.some(({ withPlural }) => withPlural)

      async function round() {
        for (const root of shopFirst ? ['shop', 'admin'] : ['admin', 'shop']) {
          const options = { root, references, ...paths }
          const { shipped } = await build(project, GRAPHS[root], options, {
            imports: 'locales/de.po',
          })
          const used = GRAPHS[root].flatMap(file =>
            sources[FILES.indexOf(file)].map(({ id }) => id),
          )
          const due = used.filter(id => id !== 'Dunes' || hasKeptPlural)
          expect(Object.keys(shipped)).toEqual(expect.arrayContaining(due))
        }
        return snapshot(project)
      }
      const first = await round()
      expect(await round()).toEqual(first)
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 20 })
})
