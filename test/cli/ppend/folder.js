import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs'
import path from 'node:path'
import { temporaryProject } from '../../support/temporary.js'

/**
 * A temporary folder with `paths` in it, where a final slash makes a folder. Each file holds its
 * first path, so `contents()` shows which file ended up under which name.
 */
export function folderWith(...paths) {
  const project = temporaryProject()
  const root = project.path('work')
  const folder = {
    root,
    project,
    path: file => path.join(root, file),
    contents: () => Object.fromEntries(walk(root, '')),
    list: () => Object.keys(folder.contents()).sort(),
    reset(paths) {
      rmSync(root, { recursive: true, force: true })
      mkdirSync(root)
      for (const file of paths) {
        if (file.endsWith('/')) mkdirSync(folder.path(file), { recursive: true })
        else project.write(`work/${file}`, file)
      }
    },
  }
  folder.reset(paths)
  return folder
}

function walk(root, prefix) {
  return readdirSync(path.join(root, prefix), { withFileTypes: true }).flatMap(entry => {
    const name = prefix + entry.name
    if (entry.isDirectory()) return [[`${name}/`, ''], ...walk(root, `${name}/`)]
    const file = path.join(root, name)
    return [[name, entry.isFile() ? readFileSync(file, 'utf8') : `→ ${readlinkSync(file)}`]]
  })
}
