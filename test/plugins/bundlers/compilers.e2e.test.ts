// Other people's TypeScript compilers, where they come before ours or cannot come after it.
import { execFileSync } from 'node:child_process'
import { describe, expect, onTestFinished, test } from 'vitest'
import { edit } from '../../support/app.js'
import { bundlers } from '../../support/bundlers/index.js'
import { require } from '../../support/bundlers/settings.js'
import { temporaryProject } from '../../support/temporary.js'

const MAIN = `import { html } from 'unplugin-prebake/dom'

interface Unused {
  name: string
}

document.body.append(html\`<p title=\${document.title}>first</p>\`)
`

function createProject(compilerOptions) {
  const common = { target: 'es2022', strict: true, skipLibCheck: true, types: [] }
  const tsconfig = JSON.stringify({ compilerOptions: { ...common, ...compilerOptions } })
  return temporaryProject(
    { 'src/main.ts': MAIN, 'tsconfig.json': tsconfig },
    { packages: ['tslib'] },
  )
}

const asModules = { module: 'esnext', moduleResolution: 'bundler' }
const settings = {
  entry: 'src/main.ts',
  configure: config => ({
    ...config,
    module: { rules: [{ oneOf: [{ test: /\.ts$/, use: [require.resolve('ts-loader')] }] }] },
  }),
}

describe.each(['webpack', 'rspack'])('ts-loader, checking types in %s', name => {
  const { build, watch } = bundlers[name]

  test('a watch rebuilds after each edit, with compiled templates', async () => {
    const project = createProject(asModules)
    const errors = []
    onTestFinished(await watch(project.root, settings, error => error && errors.push(error)))
    const expectOutput = text =>
      expect.poll(() => project.read('out/main.js'), { timeout: 30_000 }).toContain(`"${text}"`)
    await expectOutput('first')
    for (const [from, to] of [
      ['first', 'second'],
      ['second', 'third'],
    ]) {
      edit(project, 'src/main.ts', from, to)
      await expectOutput(to)
    }
    expect(errors).toEqual([])
  })

  test('templates are compiled in its CommonJS output', async () => {
    const project = createProject({ module: 'nodenext' })
    await build(project.root, settings)
    expect(project.read('out/main.js')).toContain('"first"')
    expect(project.read('out/main.js')).not.toContain('<p title')
  })

  test.each([true, false])(
    'facon runs from ES5, with esModuleInterop: %s',
    async esModuleInterop => {
      const project = createProject({
        target: 'es5',
        lib: ['es2022', 'dom'],
        esModuleInterop,
        types: ['unplugin-prebake/client'],
      })
      project.write('src/main.ts', "import f from 'facon'\nconsole.log(typeof f)")
      await build(project.root, { ...settings, server: true, format: 'cjs' })
      expect(String(execFileSync(process.execPath, [project.path('out/main.cjs')]))).toBe(
        'function\n',
      )
    },
  )

  test('a fault is reported at its place in the TypeScript', async () => {
    const project = createProject(asModules)
    edit(project, 'src/main.ts', '<p title=', '<')
    await expect(build(project.root, settings)).rejects.toThrow(/src\/main\.ts:7:28: .*tag name/)
  })
})

test.each(['a list', 'a function'])(
  'templates are compiled beside thread-loader in %s',
  async kind => {
    const project = createProject(asModules)
    const loaders = () => [
      { loader: require.resolve('thread-loader'), options: { workers: 1 } },
      require.resolve('esbuild-loader'),
    ]
    const use = kind === 'a list' ? loaders() : loaders
    const configure = config => ({ ...config, module: { rules: [{ test: /\.ts$/, use }] } })
    await bundlers.webpack.build(project.root, { entry: 'src/main.ts', configure })
    expect(project.read('out/main.js')).toContain('"first"')
  },
)

describe('@rollup/plugin-typescript, which compiles as it loads', () => {
  function build({ root, path }) {
    const typescript = require('@rollup/plugin-typescript')({
      tsconfig: path('tsconfig.json'),
      filterRoot: root,
    })
    const configure = config => ({ ...config, plugins: [...config.plugins, typescript] })
    return bundlers.rollup.build(root, { entry: 'src/main.ts', configure })
  }

  test('templates are compiled', async () => {
    const project = createProject(asModules)
    await build(project)
    expect(project.read('out/main.js')).toContain('"first"')
  })

  test('a fault is reported at its place in the TypeScript', async () => {
    const project = createProject(asModules)
    edit(project, 'src/main.ts', '<p title=', '<')
    await expect(build(project)).rejects.toThrow(/src\/main\.ts:7:28: .*tag name/)
  })
})
