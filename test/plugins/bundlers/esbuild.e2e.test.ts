import { expect, test } from 'vitest'
import { run } from '../../support/install.js'
import { temporaryProject } from '../../support/temporary.js'

const WAYS = {
  'a single build': 'await esbuild.build(options)',
  'a context':
    'await esbuild.context(options).then(context => context.rebuild().finally(context.dispose))',
}

async function outputOf(way, logLevel) {
  const project = temporaryProject(
    {
      'main.js': `import { $gettext } from 'unplugin-prebake/gettext'
        console.log($gettext(location.hash))`,
      'build.mjs': `import esbuild from 'esbuild'
        import prebake from 'unplugin-prebake/esbuild'
        const plugins = [prebake({ gettext: { locales: ['de'] } })]
        const options = { entryPoints: ['main.js'], bundle: true, write: false, logLevel: '${logLevel}', plugins }
        const { warnings } = ${way}
        console.log(warnings.length, 'in the result')`,
    },
    { packages: ['esbuild'] },
  )
  return run(project.root, 'sh', '-c', `"${process.execPath}" build.mjs 2>&1`)
}

test.each(Object.keys(WAYS))(
  '%s prints a warning about messages once, and returns it',
  async way => {
    const output = await outputOf(WAYS[way], 'warning')
    expect(output).toContain('main.js:2')
    expect(output.match(/WARNING/g)).toHaveLength(1)
    expect(output).toContain('1 in the result')
  },
)

test('a build that is to print only errors still returns the warning', async () => {
  expect(await outputOf(WAYS['a single build'], 'error')).toBe('1 in the result\n')
})
