import { readdirSync, type Dirent } from 'node:fs'
import path from 'node:path'
import { kindOf } from '../../plugins/gettext/extract/extract.ts'
import { PrebakeError } from '../../plugins/source/diagnostic.ts'
import { portableGlob, withGlobSlashes } from '../../plugins/source/globs.ts'
import { lazy } from '../../plugins/source/lazy.ts'
import { isFile, isFolder, relativePath } from '../../plugins/source/paths.ts'
import { describeFileError } from '../../plugins/source/read.ts'

const globber = lazy<typeof import('tinyglobby')>('tinyglobby')

/** The names in a `--files-from` list, which may have blank lines and `#` comments. */
export function namesInList(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map(line => line.trim())
    .filter(line => line !== '' && !line.startsWith('#'))
}

/**
 * The absolute paths of the files that an input stands for. As with xgettext, a file is taken from
 * the first of the directories that has it; a folder or a glob takes in all of them.
 */
export function findFiles(input: string, directories: string[]): string[] {
  const name = withGlobSlashes(input)
  const places = directories.map(directory => path.resolve(directory, name))
  const file = places.find(isFile)
  if (file) return [file]
  const folders = places.filter(isFolder)
  if (folders.length > 0) return folders.flatMap(sourcesIn)
  const matches = directories.flatMap(cwd =>
    globber().globSync(portableGlob(input), {
      cwd,
      absolute: true,
      ignore: name.includes('node_modules') ? [] : ['**/node_modules/**'],
    }),
  )
  if (matches.length === 0)
    throw new PrebakeError({ path: input, message: 'no such file or folder' })
  return matches.map(match => path.resolve(match)).filter(kindOf)
}

/** A file's name in references: its path from the first of the directories that holds it. */
export function referenceName(file: string, directories: string[]): string {
  const names = directories.map(directory => relativePath(path.resolve(directory), file))
  return names.find(name => !name.startsWith('../')) ?? names[0]
}

function sourcesIn(folder: string): string[] {
  return readFolder(folder).flatMap(entry => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return []
    const file = path.join(folder, entry.name)
    if (entry.isDirectory()) return sourcesIn(file)
    return kindOf(file) && (entry.isFile() || isFile(file)) ? [file] : []
  })
}

function readFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    throw new PrebakeError({
      path: folder,
      message: `the folder cannot be read: ${describeFileError(error)}`,
    })
  }
}
