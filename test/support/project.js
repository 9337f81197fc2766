import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'

export const checkout = fileURLToPath(new URL('../..', import.meta.url))

/**
 * A user's project in a temporary folder, with `files` (path → text or bytes) in it. Those in
 * `packages` are linked into its node_modules, and so is this one, as built, unless `linked` is off.
 */
export function createProject(files = {}, options = {}) {
  const { packages = [], prefix = 'prebake-', parent = tmpdir(), linked = true } = options
  const root = realpathSync(mkdtempSync(path.join(parent, prefix)))
  const project = {
    root,
    path: file => path.join(root, file),
    read: file => readFileSync(project.path(file), 'utf8'),
    write(file, content) {
      mkdirSync(path.dirname(project.path(file)), { recursive: true })
      writeFileSync(project.path(file), content)
    },
    link(name, target) {
      const link = project.path(`node_modules/${name}`)
      mkdirSync(path.dirname(link), { recursive: true })
      symlinkSync(target, link, 'junction')
    },
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }),
  }
  for (const [file, content] of Object.entries(files)) project.write(file, content)
  if (linked) project.link('unplugin-prebake', checkout)
  for (const name of packages) project.link(name, path.join(checkout, 'node_modules', name))
  return project
}
