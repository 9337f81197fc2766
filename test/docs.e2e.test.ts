import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { checkout } from './support/project.js'
import { temporaryProject } from './support/temporary.js'

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(checkout, 'docs'), { recursive: true })
    .filter(name => name.endsWith('.md'))
    .map(name => `docs/${name}`),
]

const read = page => readFileSync(path.resolve(checkout, page), 'utf8')
const withoutCode = text => text.replace(/^```.*?^```/gms, '')

const blocks = pages.flatMap(page => {
  const text = read(page)
  return Array.from(text.matchAll(/^```(\w+)\n(.*?)^```/gms), match => {
    const [, language, code] = match
    const line = text.slice(0, match.index).split('\n').length
    // A sample whose first line names a file of an example is run by that example's test.
    const example = /^(?:\/\/|<!--) (examples\/\S+)/.exec(code)?.[1]
    return { page, line, language, code, example }
  })
})

test('a sample that names a file of an example is an excerpt of it', () => {
  const unindented = text => text.replace(/^[ \t]+/gm, '').trim()
  for (const { code, example } of blocks.filter(block => block.example)) {
    expect(unindented(read(example))).toContain(unindented(code.slice(code.indexOf('\n'))))
  }
})

test('every other script sample type-checks against the built package', async () => {
  const samples = blocks
    .filter(({ language, example }) => /^[jt]s$/.test(language) && !example)
    .map(({ page, line, language, code }) => {
      const extension = language === 'js' && code.includes('require(') ? 'cjs' : language
      // The blank lines make the compiler's line numbers those of the page.
      return [`${page}.${line}.${extension}`, '\n'.repeat(line) + code]
    })
  expect(samples.length).toBeGreaterThan(pages.length)

  const compilerOptions = {
    strict: true,
    noEmit: true,
    checkJs: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'nodenext',
    moduleDetection: 'force',
    types: ['node', 'unplugin-prebake/client'],
  }
  const project = temporaryProject(
    {
      ...Object.fromEntries(samples),
      'package.json': '{ "type": "module" }',
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    },
    {
      packages: [
        '@types/node',
        '@wordpress/i18n',
        'idiomorph',
        'vite',
        'vue',
        'vue3-gettext',
        'zod',
        'react',
        '@types/react',
      ],
    },
  )
  const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc')
  const run = promisify(execFile)(process.execPath, [tsc], { cwd: project.root })
  expect((await run.catch(error => error)).stdout).toBe('')
})

test.each(pages)('every link in %s leads to a file, and to a heading in it', page => {
  const links = withoutCode(read(page)).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)
  const broken = [...links].filter(([, file, anchor]) => {
    const target = file ? path.resolve(checkout, path.dirname(page), file) : page
    return (file && !existsSync(target)) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

function anchorsOf(page) {
  return Array.from(withoutCode(read(page)).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )
}
