import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'
import { temporaryProject } from '../../support/temporary.js'

const files = {
  'package.json': '{ "type": "module" }',
  // Bundlers that hand a loader text would spoil these two.
  'src/a.csv': Buffer.from('name;postcode\r\nCaf\xe9;01234\r\n', 'latin1'),
  'src/b.tsv': Buffer.from('\ufeffname\tpostcode\r\nCafé\t01234\r\n', 'utf16le'),
  'src/c.yaml': '- name: Café\n  postcode: 01234\n',
  'src/d.yml': 'rows:\n  - { name: Café, postcode: 01234 }\n',
  'src/main.js': `import a from './a.csv?search'
    import b from './b.tsv?fields=name&search'
    import c from './c.yaml?search'
    import d from './d.yml?search'
    Promise.all([a, b, c, d].map(dataset => dataset.find('cafe'))).then(answers =>
      console.log(JSON.stringify(answers.map(({ hits }) => hits[0].item))))`,
}

test.for(allBundlers)('%s indexes CSV, TSV and YAML', async name => {
  const project = temporaryProject(files)
  const { warnings } = await bundlers[name].build(project.root, { server: true })
  expect(warnings).toEqual([])
  const printed = execFileSync(process.execPath, [project.path('out/main.mjs')])
  expect(JSON.parse(printed)).toEqual(Array(4).fill({ name: 'Café', postcode: '01234' }))
})

test.for(['webpack', 'rspack'])(
  "%s keeps the project's own loader of YAML for the imports without ?search",
  async name => {
    const project = temporaryProject({
      ...files,
      'text-loader.cjs': 'module.exports = text => `export default ${JSON.stringify(text)}`',
      'src/main.js': `import dataset from './c.yaml?search'
        import text from './c.yaml'
        dataset.find('cafe').then(({ total }) => console.log(JSON.stringify([total, text])))`,
    })
    const rules = [{ test: /\.yaml$/, loader: project.path('text-loader.cjs') }]
    const configure = config => ({ ...config, module: { rules } })
    await bundlers[name].build(project.root, { server: true, configure })
    const printed = execFileSync(process.execPath, [project.path('out/main.mjs')])
    expect(JSON.parse(printed)).toEqual([1, files['src/c.yaml']])
  },
)
