import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pluralFormsOf } from '../../../../../src/plugins/gettext/catalog/plural/locales.ts'
import { createGettext } from '../../../../../src/runtime/gettext/index.ts'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText, featureFor, run, RUNTIME } from './support.js'

const PIECES = [
  ...'ab `$\\{}%"\'\n\r\u2028\u2029😀',
  ...'${,${a},</script>,<!--,$&,%{a},%{a},%{ b },%{n},%{constructor},%{__proto__},_0,\\u'.split(
    ',',
  ),
]
const text = minLength => fc.string({ unit: fc.constantFrom(...PIECES), minLength, maxLength: 5 })

const RULES = [
  ...['de', 'fr', 'ja', 'pl', 'ar'].map(pluralFormsOf),
  'nplurals=3; plural=n % 3;',
  'nplurals=2; plural=n > 2000 ? 7 : n / 1001;',
]
const IDS = ['one %{a}', '%{b} `and` %{a}', 'constructor', '__proto__']
const CONTEXTS = [undefined, '', 'verb']

const catalog = fc.record({
  rule: fc.constantFrom(...RULES),
  entries: fc.uniqueArray(
    fc
      .record({
        id: fc.constantFrom(...IDS),
        context: fc.constantFrom(...CONTEXTS),
        plural: fc.constantFrom(undefined, 'many %{n}'),
        forms: fc.array(text(0), { minLength: 1, maxLength: 6 }),
      })
      .map(entry => (entry.plural ? entry : { ...entry, forms: entry.forms.slice(0, 1) })),
    { selector: ({ context, id }) => `${context} ${id}`, minLength: 4 },
  ),
})

/** `note` logs that an expression was evaluated, and `loud` that it was printed. */
const PRELUDE = `
const fixed = 'x', nothing = null, symbol = Symbol('s'), loud = { toString: () => note('printed', 'L') }
let changing = 1
const changer = { toString: () => String(++changing) }
const object = { a: 'own', get b() { return note('read', 'B') }, __proto__: { n: 'inherited' } }
`
const value = fc
  .constantFrom(
    ...`0;'';'%{b}$';null;undefined;false;1n;fixed;nothing;symbol;loud;changing;changer`.split(';'),
    ...`changing++;object.b;fixed || 1;(0, fixed);await fixed;$t('one %{a}', { a: loud })`.split(
      ';',
    ),
  )
  .chain(code => fc.constantFrom(code, code, `note(${JSON.stringify(code)}, ${code})`))
const count = fc.oneof(
  fc.nat(125).map(String),
  fc.nat(125).map(n => `note('count', ${n})`),
  fc.constantFrom(
    ...`1.5;-1;changing;changing + 0.5;NaN;Infinity;2 ** 32 + 1;'1';nothing;+2001`.split(';'),
  ),
)
const property = fc
  .tuple(fc.constantFrom('a', 'a', 'b', 'n', '"a"', '["b"]', 'constructor', 'unused'), value)
  .map(([key, code]) => `${key}: ${code}`)
const oddProperty = fc.constantFrom(
  '...object',
  '__proto__: object',
  '[fixed]: 1',
  'get a() { return note("got", 2) }',
)
const params = fc.oneof(
  { weight: 5, arbitrary: fc.array(property, { maxLength: 3 }).map(list => [`{ ${list} }`]) },
  fc.tuple(property, oddProperty).map(list => [`{ ${list} }`]),
  fc.constantFrom(
    [],
    ['object'],
    ['nothing'],
    ['0'],
    [`note('params', object)`],
    ['{}', `note('extra')`],
  ),
)
const constant = fc.constantFrom(...IDS.map(id => JSON.stringify(id)))
const condition = fc.constantFrom(
  'fixed',
  'nothing',
  'changing++ % 2',
  `note('test', nothing)`,
  '(0, object.b)',
  'await fixed',
)
const either = otherwise =>
  fc.tuple(condition, constant, otherwise).map(([test, a, b]) => `${test}\n? ${a} : ${b}`)
const message = fc.oneof(
  { weight: 4, arbitrary: constant },
  either(constant),
  either(either(constant)),
)
const call = fc
  .record({
    id: message,
    context: fc.constantFrom(...CONTEXTS),
    count: fc.option(count),
    params,
    gap: fc.constantFrom(' ', '\n'),
  })
  .map(({ id, context, count, params, gap }) => {
    const name = `$${count ? 'n' : ''}${context === undefined ? '' : 'p'}gettext`
    const all = [JSON.stringify(context), id, count && '"many %{n}"', count, ...params].filter(
      Boolean,
    )
    return `${name}(${gap}${all.join(`,${gap}`)}${gap})`
  })

async function observe({ calls }) {
  const log = []
  const results = await calls((label, result) => (log.push(label), result))
  return { results, log }
}

test('an inlined call gives what the runtime gives, and evaluates the same things in order', async () => {
  const project = temporaryProject()
  // No catalog is listed, since a merge would set aside the entries whose plural differs from a call's.
  const options = { locales: [], inline: 'de', fallback: { de: ['nl'] } }
  const calls = fc.array(call, { minLength: 25, maxLength: 25 })
  await fc.assert(
    fc.asyncProperty(catalog, catalog, calls, async (own, fallback, list) => {
      project.write('locales/de.po', catalogText('de', own.rule, own.entries))
      project.write('locales/nl.po', catalogText('nl', fallback.rule, fallback.entries))
      const source = `import { $gettext, $ngettext, $pgettext, $npgettext, $t } from '${RUNTIME}'
        export async function calls(note) { ${PRELUDE} return [${list.join(',\n')}] }`

      const feature = featureFor(project, options)
      const { code } = await feature.rewrite(source)
      expect(feature.warnings).toEqual([])
      expect(code).not.toMatch(/gettext|<\/script|<!--/)
      expect(code.split(/[\n\r\u2028\u2029]/)).toHaveLength(source.split('\n').length)

      const imported = await featureFor(project, { fallback: options.fallback }).importCatalog(
        'locales/de.po',
      )
      const expected = await observe(run(source, () => createGettext(imported)))
      expect(await observe(run(code))).toEqual(expected)
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 40) },
  )
})
