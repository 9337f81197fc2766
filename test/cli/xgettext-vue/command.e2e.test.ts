import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import path from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import manifest from '../../../package.json'
import { header, withoutHeader } from '../../support/catalogs.js'
import { checkout } from '../../support/project.js'
import { temporaryProject } from '../../support/temporary.js'

const SOURCES = {
  'src/App.vue': `<template>\n  <p>{{ $t('App') }}</p>\n</template>`,
  'src/lib/a.ts': `$gettext('Lib'); __('Custom')`,
  'src/node_modules/b.js': `$t('no')`,
  'src/notes.txt': `$t('Text')`,
  'empty.js': '',
}

function xgettext(project, args, input) {
  const bin = path.join(checkout, manifest.bin['xgettext-vue'])
  // The package manager's NODE_PATH could offer a Pug that the project does not have.
  const options = {
    cwd: project.root,
    input,
    encoding: 'utf8',
    env: { ...process.env, NODE_PATH: '' },
  }
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [bin, ...args.split(' ').filter(Boolean)],
    options,
  )
  return {
    status,
    stdout,
    stderr,
    found: Array.from(
      stdout.matchAll(/^#: (.*)\nmsgid "(.*)"/gm),
      ([, place, id]) => `${id} ${place}`,
    ),
  }
}

test('writes messages.po, and leaves it alone when nothing has changed', () => {
  const project = temporaryProject(SOURCES)
  expect(xgettext(project, 'src/App.vue')).toMatchObject({ status: 0, stdout: '', stderr: '' })
  expect(withoutHeader(project.read('messages.po'))).toBe(
    '#: src/App.vue:2\nmsgid "App"\nmsgstr ""\n',
  )
  const { mtimeMs } = statSync(project.path('messages.po'))
  xgettext(project, 'src/App.vue')
  expect(statSync(project.path('messages.po')).mtimeMs).toBe(mtimeMs)
})

test.each([
  ['src', ['App src/App.vue:2', 'Lib src/lib/a.ts:1']],
  ['src/**/*.{ts,js} src/lib/a.ts', ['Lib src/lib/a.ts:1']],
  ['src\\notes.txt', ['Text src/notes.txt:1']],
  ['-D src/lib --directory=src a.ts App.vue', ['App App.vue:2', 'Lib a.ts:1']],
  ['-f list.txt', ['App src/App.vue:2']],
  ['-k __ src/lib', ['Lib src/lib/a.ts:1', 'Custom src/lib/a.ts:1']],
  ['src/lib -k -k__:1,1t -k__:1c,2,2t', ['Custom src/lib/a.ts:1']],
  ['src/lib -k -k__:1', ['Custom src/lib/a.ts:1']],
])('finds the inputs of %s', (args, found) => {
  const project = temporaryProject({
    ...SOURCES,
    'list.txt': '\ufeff# sources\r\n\r\nsrc/App.vue\r\n',
  })
  expect(xgettext(project, `${args} -o -`)).toMatchObject({ status: 0, stderr: '', found })
})

test('reads a source, or a list of them, from standard input', () => {
  const project = temporaryProject(SOURCES)
  const place = '\u2068standard input\u2069'
  expect(xgettext(project, '- -o -', SOURCES['src/App.vue']).found).toEqual([`App ${place}:2`])
  expect(xgettext(project, '- -L jsx -o -', `<p>{$t('A')}</p>`).found).toEqual([`A ${place}:1`])
  expect(xgettext(project, '-f - -o -', 'src/App.vue\n').found).toEqual(['App src/App.vue:2'])
})

test.each(['', '=true'])('takes its switches spelt with "%s"', suffix => {
  const project = temporaryProject({
    ...SOURCES,
    'de.po': `${header()}#: old.js:1\nmsgid "Old"\nmsgstr "Alt"\n`,
  })
  xgettext(project, `-j${suffix} --no-location${suffix} src/App.vue -o=de.po`)
  expect(project.read('de.po')).toBe(
    `${header()}msgid "Old"\nmsgstr "Alt"\n\nmsgid "App"\nmsgstr ""\n`,
  )
  xgettext(project, `--force-po${suffix} empty.js --output new/empty.pot`)
  expect(project.read('new/empty.pot')).toContain('charset=UTF-8')
})

test('writes no file where there is no message', () => {
  const project = temporaryProject(SOURCES)
  expect(xgettext(project, 'empty.js --force-po=false').status).toBe(0)
  expect(existsSync(project.path('messages.po'))).toBe(false)
})

test('joining keeps translations and adds references', () => {
  const project = temporaryProject({
    ...SOURCES,
    'messages.po': '#: old.js:1\nmsgid "App"\nmsgstr "Anwendung"\n',
  })
  xgettext(project, '--join-existing src/App.vue')
  expect(project.read('messages.po')).toBe(
    '#: old.js:1 src/App.vue:2\nmsgid "App"\nmsgstr "Anwendung"\n',
  )
})

test('joining keeps the spelling that a translate element has in the catalog', () => {
  const entry = 'msgid "Two\\n  lines"\nmsgstr "Zwei Zeilen"\n'
  const project = temporaryProject({
    'a.vue': '<template><translate>Two\n  lines</translate></template>',
    'messages.po': entry,
  })
  xgettext(project, '-j a.vue')
  expect(project.read('messages.po')).toBe(`#: a.vue:1\n${entry}`)
})

describe('Svelte, Astro and MDX', () => {
  const statement = `import { gettext as t } from 'unplugin-prebake/gettext'`
  const files = {
    'src/a.svelte': `<script>${statement}</script>\n{t('A')}`,
    'src/b.astro': `---\n${statement}\n---\n{t('B')}`,
    'src/c.mdx': `${statement}\n\n{t('C')}`,
    'src/plain.svelte': '<p>No messages</p>',
  }

  test("are read with the project's compilers", () => {
    const project = temporaryProject(files, {
      packages: ['svelte', '@astrojs/compiler', '@mdx-js/mdx'],
    })
    expect(xgettext(project, 'src -o -')).toMatchObject({
      status: 0,
      stderr: '',
      found: ['A src/a.svelte:2', 'B src/b.astro:4', 'C src/c.mdx:3'],
    })
    expect(xgettext(project, '- -L svelte -o -', files['src/a.svelte']).found).toHaveLength(1)
  })

  test('name the compiler that is missing, but only for a file that may hold messages', () => {
    const project = temporaryProject(files)
    expect(xgettext(project, 'src')).toMatchObject({
      status: 1,
      stderr:
        "src/a.svelte: reading this file needs Svelte's compiler, which is not installed\n" +
        'Run: npm install --save-dev svelte\n' +
        "src/b.astro: reading this file needs Astro's compiler, which is not installed\n" +
        'Run: npm install astro\n',
    })
    expect(xgettext(project, 'src/c.mdx')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("needs MDX's compiler"),
    })
  })
})

test('replacing a file with translations keeps a copy of it', () => {
  const project = temporaryProject(SOURCES)
  for (const [text, copy] of [
    ['Alt', 'messages.po~'],
    ['Älter', 'messages.po~2'],
  ]) {
    project.write('messages.po', `msgid "Old"\nmsgstr "${text}"\n`)
    expect(xgettext(project, 'src/App.vue').stderr).toContain(`kept as ${copy},`)
    expect(project.read(copy)).toContain(text)
    expect(project.read('messages.po')).not.toContain('Old')
  }
})

test('reads UTF-8 unless --from-code names another encoding', () => {
  const project = temporaryProject({
    'a.js': `$t('Łódź')`,
    'b.js': iconv.encode(`$t('Łódź')`, 'iso-8859-2'),
  })
  expect(xgettext(project, 'a.js -o -').found).toEqual(['Łódź a.js:1'])
  expect(xgettext(project, 'b.js --from-code ISO-8859-2 -o -').found).toEqual(['Łódź b.js:1'])
  expect(xgettext(project, 'b.js')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^b\.js:1:5: .* not valid UTF-8/),
  })
})

test('warns once of all the calls that have no constant message', () => {
  const { stderr } = xgettext(temporaryProject({ 'a.js': '$t(a)\n$t(b)\n$t(c)' }), 'a.js -o -')
  expect(stderr.match(/warning: .*/g)).toEqual([expect.stringContaining('3 calls')])
  expect(stderr).toContain('also at a.js:3:1')
})

test('flags the format of an entry that it joins', () => {
  const project = temporaryProject({
    'a.js': `$t('Copy %s')`,
    'de.po': 'msgid "Copy %s"\nmsgstr "%s kopieren"\n',
  })
  xgettext(project, 'a.js -j -o de.po')
  expect(project.read('de.po')).toContain('#, javascript-format\nmsgid "Copy %s"')
})

test('warns on standard error, and still succeeds', () => {
  const project = temporaryProject({
    'a.vue': `<template lang="pug">p {{ $t('A') }}</template>\n<script>$t(a); $t('B')</script>`,
  })
  const { status, stderr, found } = xgettext(project, 'a.vue -o -')
  expect({ status, found }).toEqual({ status: 0, found: ['B a.vue:2'] })
  expect(stderr).toMatch(
    /^a\.vue:1:22: warning: .*Pug is not installed[^]*^a\.vue:2:9: warning: .*not a constant/m,
  )
})

test.each([
  ['', 2, 'no input file given'],
  ['--no-locations src', 2, 'unknown option --no-locations. Did you mean --no-location?'],
  ['src -o', 2, '-o needs a value'],
  ['src --force-po=maybe', 2, '--force-po takes no value'],
  ['src -k a:0', 2, 'the keyword "a"'],
  ['src --from-code klingon', 2, 'the encoding klingon is not known'],
  ['src -L c', 2, 'the language c is not one of'],
  ['src -j -o -', 2, '--join-existing needs an output file'],
  ['absent.vue', 1, 'absent.vue: no such file or folder'],
  ['empty.js/a.vue', 1, 'empty.js/a.vue: no such file or folder'],
  ['-f absent.txt', 1, 'absent.txt: the file cannot be read'],
  ['src broken.js', 1, 'broken.js:1:7: '],
  ['src -j -o broken.js', 1, 'broken.js:1:1: expected a keyword'],
  ['src -o src', 1, 'src: this is not a regular file'],
])('"%s" exits with %d', (args, status, message) => {
  const project = temporaryProject({ ...SOURCES, 'broken.js': `$t('a'` })
  expect(xgettext(project, args)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
  expect(existsSync(project.path('messages.po'))).toBe(false)
})

test('shows its help and its version', () => {
  const project = temporaryProject()
  expect(xgettext(project, '-h')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--files-from'),
  })
  expect(xgettext(project, '-V')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` })
})
