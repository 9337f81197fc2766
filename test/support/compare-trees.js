import { describeTree, openApp } from './dom-app.js'

/**
 * Evaluates each pair of expressions in the browser, after `prelude`. Gives the pairs whose trees or
 * errors differ, shortest first; those that both threw, which shows nothing about a tree; and the
 * shares of first expressions that were compiled, and that built their tree with no HTML parser.
 */
export async function compareTrees(browser, prelude, pairs, files = {}) {
  const main = `${prelude}
${describeTree}
const pairs = [\n${pairs.map(([ours, theirs]) => `[() => ${ours}, () => ${theirs}]`).join(',\n')}\n]
function outcome(make) {
  try {
    return JSON.stringify(describeTree(make()))
  } catch (error) {
    return String(error)
  }
}
export function run() {
  return pairs.map(([ours, theirs]) => {
    const before = parses
    // The first call builds the prototype, and the second shows that it was left as it was.
    const actual = [outcome(ours), outcome(ours)]
    const hasParsed = parses > before
    const expected = outcome(theirs)
    const isCompiled = /_prebake[$]/.test(String(ours))
    return { isCompiled, hasParsed, expected, actual: actual.find(tree => tree !== expected) }
  })
}`
  const settings = { packages: ['facon'], plugin: { templates: { warnings: false } } }
  const { page } = await openApp(browser, { ...files, 'main.js': main }, settings)
  const results = await page.evaluate('app.run()')
  await page.close()
  const share = holds => results.filter(holds).length / results.length
  const isTree = outcome => outcome.startsWith('[')
  return {
    differences: results
      .map(({ actual, expected }, index) => ({ code: pairs[index][0], actual, expected }))
      .filter(({ actual }) => actual)
      .toSorted((a, b) => a.code.length - b.code.length),
    errors: results.flatMap(({ expected }, index) =>
      isTree(expected) ? [] : { code: pairs[index][0], error: expected },
    ),
    compiled: share(({ isCompiled }) => isCompiled),
    parserFree: share(({ hasParsed, expected }) => !hasParsed && isTree(expected)),
  }
}
