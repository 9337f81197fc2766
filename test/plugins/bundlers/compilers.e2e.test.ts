// Other people's compilers, where they come before ours or cannot come after it.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp, edit } from '../../support/app.js'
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

const LOWERED = /src\/main\.ts: this file's templates are not compiled: .* ES5/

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

  test('templates that it has turned into ES5 get a warning', async () => {
    const project = createProject({ ...asModules, target: 'es5', lib: ['es2022', 'dom'] })
    const { warnings } = await build(project.root, settings)
    expect(warnings).toEqual([expect.stringMatching(LOWERED)])
  })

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

  test('templates that it has turned into ES5 get a warning', async () => {
    const project = createProject({ ...asModules, target: 'es5', lib: ['es2022', 'dom'] })
    expect((await build(project)).warnings).toEqual([expect.stringMatching(LOWERED)])
  })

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

describe('a file that another esbuild plugin loads', () => {
  async function build(app, { filter, compile, ...settings }) {
    const load = ({ path }) => ({ contents: compile(readFileSync(path, 'utf8')) })
    const other = { name: 'other', setup: ({ onLoad }) => onLoad({ filter }, load) }
    const configure = config => ({ ...config, plugins: [other, ...config.plugins] })
    return (await bundlers.esbuild.build(app.root, { ...settings, configure })).warnings
  }

  const { parse, compileScript } = require('@vue/compiler-sfc')
  const vue = {
    entry: 'src/with-vue.js',
    filter: /\.vue$/,
    compile: text =>
      compileScript(parse(text).descriptor, { id: 'a', inlineTemplate: true }).content,
  }

  test('gets a warning if it is a component with templates', async () => {
    expect(await build(createApp(), vue)).toEqual([
      expect.stringMatching(/^src\/Greeting\.vue: .*templates are not compiled: another plugin/),
    ])
  })

  test('gets a warning if it is a script with templates, and none if it has none', async () => {
    const app = createApp({
      'src/main.js': `import './lakes.js'
        import { raw } from 'unplugin-prebake/dom'
        console.log(raw)`,
      'src/lakes.js': "import { html } from 'unplugin-prebake/dom'\nconsole.log(html`<p></p>`)",
    })
    expect(await build(app, { filter: /(main|lakes)\.js$/, compile: String })).toEqual([
      expect.stringMatching(/^src\/lakes\.js: .*Put prebake\(\) before/s),
    ])
  })

  test('gets no warning where they are turned off', async () => {
    const plugin = { templates: { warnings: false } }
    expect(await build(createApp(), { ...vue, plugin })).toEqual([])
  })
})
