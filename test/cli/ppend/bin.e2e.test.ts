import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import manifest from '../../../package.json'
import { checkout } from '../../support/project.js'
import { folderWith } from './folder.js'

const bin = path.join(checkout, manifest.bin.ppend)

function spawn(folder, command, parameters) {
  const { status, stdout, stderr } = spawnSync(command, parameters, {
    cwd: folder.root,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, BIN: bin },
  })
  return { status, stdout, stderr }
}

const ppend = (folder, ...parameters) => spawn(folder, process.execPath, [bin, ...parameters])
const shell = (folder, line) =>
  spawn(folder, 'sh', ['-c', `ppend() { "$NODE" "$BIN" "$@"; }; ${line}`])
const silent = { status: 0, stdout: '', stderr: '' }

test.each([
  ['the shell', ''],
  ['ppend', 'set -f; '],
])('a session of appending, prepending and cutting, with globs expanded by %s', (_, setUp) => {
  const folder = folderWith('file1.txt', 'file2.log', 'file3', 'files/file4.sh')
  const session = [
    [
      'ppend -OLD file* **/file*',
      'file1-OLD.txt file2-OLD.log file3-OLD files-OLD/ files-OLD/file4-OLD.sh',
    ],
    [
      'ppend -p new- files-OLD/',
      'file1-OLD.txt file2-OLD.log file3-OLD new-files-OLD/ new-files-OLD/file4-OLD.sh',
    ],
    [
      'ppend -x -OLD file* **/file*',
      'file1.txt file2.log file3 new-files-OLD/ new-files-OLD/file4.sh',
    ],
    [
      'ppend -x new- new* && ppend -x -OLD *-OLD',
      'file1.txt file2.log file3 files/ files/file4.sh',
    ],
    [
      'ppend -p new- file*.* **/file*.*',
      'file3 files/ files/new-file4.sh new-file1.txt new-file2.log',
    ],
  ]
  for (const [line, listing] of session) {
    expect(shell(folder, setUp + line)).toEqual(silent)
    expect(folder.list().join(' ')).toBe(listing)
  }
})

describe('arguments', () => {
  test.each([
    ['--pre 1 a1.js', '1a1.js'],
    ['--prepend 1 a1.js', '1a1.js'],
    ['--cut 1 a1.js', 'a.js'],
    ['-x -p 1 a1.js', 'a.js'],
    ['-px 1 a1.js', 'a.js'],
    ['1 a1.js -p', '1a1.js'],
    ['-V 1 a1.js', 'a11.js'],
    ['-v2 a1.js', 'a1-v2.js'],
    ['-new a1.js', 'a1-new.js'],
    ['-php a1.js', 'a1-php.js'],
    ['--dark a1.js', 'a1--dark.js'],
    ['- a1.js', 'a1-.js'],
    ['-- -v a1.js', 'a1-v.js'],
    ['-p -- -- a1.js', '--a1.js'],
  ])('ppend %s gives %s', (line, name) => {
    const folder = folderWith('a1.js')
    expect(ppend(folder, ...line.split(' '))).toEqual(silent)
    expect(folder.list()).toEqual([name])
  })

  test.each(['-V', '--version'])('%s prints the version', flag => {
    expect(ppend(folderWith(), flag)).toEqual({ ...silent, stdout: `${manifest.version}\n` })
  })

  test.each(['-h', '--help'])('%s prints the usage and renames nothing', flag => {
    const folder = folderWith('a')
    const usage = expect.stringContaining('Usage: ppend')
    expect(ppend(folder, flag, '1', 'a')).toEqual({ ...silent, stdout: usage })
    expect(folder.list()).toEqual(['a'])
  })

  test.each([[[]], [['-OLD']], [['', 'a']], [['1', '']]])('%j is too little', parameters => {
    const usage = expect.stringContaining('Usage: ppend')
    expect(ppend(folderWith('a'), ...parameters)).toEqual({ status: 1, stdout: '', stderr: usage })
  })

  test.each(['--dryrun 1 a', '--dry 1 a', '1 a --dryRun'])('ppend %s renames nothing', line => {
    const folder = folderWith('a')
    const stderr = expect.stringContaining('Did you mean --dry-run?')
    expect(ppend(folder, ...line.split(' '))).toEqual({ status: 1, stdout: '', stderr })
    expect(folder.list()).toEqual(['a'])
  })
})

describe('output', () => {
  test.each([
    ['-n', '-v'],
    ['--dry-run', '--verbose'],
  ])('%s prints what %s does, errors and exit code included', (dry, verbose) => {
    const folder = folderWith('a.js', 'a-1.js', 'b.js', 'lib/c.js')
    const before = folder.contents()
    const expected = {
      status: 1,
      stdout: 'mv lib/c.js lib/c-1.js\nmv b.js b-1.js\nmv lib lib-1\n',
      stderr: 'ppend: cannot rename a.js to a-1.js: that name already exists\n',
    }
    expect(ppend(folder, dry, '-1', '**', '!a-1.js')).toEqual(expected)
    expect(folder.contents()).toEqual(before)
    expect(ppend(folder, verbose, '-1', '**', '!a-1.js')).toEqual(expected)
    expect(folder.list()).toEqual(['a-1.js', 'a.js', 'b-1.js', 'lib-1/', 'lib-1/c-1.js'])
  })

  test('a shell that runs the printed lines makes the same renames', () => {
    const names = ["it's here/$HOME.txt", '-rf', 'Łódź *.po', 'two\nlines', '~']
    const [real, replayed] = [folderWith(...names), folderWith(...names)]
    expect(shell(real, 'ppend " (1)" ./* ./*/*')).toEqual(silent)
    const { stdout } = ppend(replayed, '-n', ' (1)', '**', 'two\nlines')
    expect(shell(replayed, stdout)).toEqual(silent)
    expect(replayed.contents()).toEqual(real.contents())
    expect(real.list()).toContain("it's here (1)/$HOME (1).txt")
  })

  test('a pattern that matches nothing is mentioned, and is no failure', () => {
    const folder = folderWith('a.js')
    const stderr = 'ppend: nothing matches *.css\n'
    expect(ppend(folder, '1', '*.css', '*.js')).toEqual({ ...silent, stderr })
    expect(folder.list()).toEqual(['a1.js'])
  })
})

test('require() and import give the function itself', () => {
  const folder = folderWith('a.js')
  const script = `require('unplugin-prebake/ppend')('1', '*.js', async () => {
    const { default: ppend } = await import('unplugin-prebake/ppend')
    await ppend('2', '*.js')
  })`
  expect(spawn(folder, process.execPath, ['-e', script]).status).toBe(0)
  expect(folder.list()).toEqual(['a12.js'])
})
