// What the suites that install the package outside the checkout have in common.
import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { checkout } from './project.js'

/**
 * A folder outside the checkout, so that an app cannot borrow a package from our own node_modules.
 * It is kept between runs, which saves installing everything again.
 */
export function workspaceFor(suite) {
  const workspace = path.join(tmpdir(), `prebake-${suite}-${shortHash(checkout)}`)
  mkdirSync(workspace, { recursive: true })
  return workspace
}

/** Packs dist/ as it is. It goes through a copy, as `npm pack` would run `prepare` and build again. */
export function pack(workspace) {
  const copy = path.join(workspace, 'package')
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(path.join(checkout, 'package.json')))
  rmSync(copy, { recursive: true, force: true })
  for (const name of manifest.files) {
    cpSync(path.join(checkout, name), path.join(copy, name), { recursive: true })
  }
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest))
  const packed = path.join(copy, npm(copy, 'pack', '--silent').trim())
  // npm installs a tarball again only if its name has changed.
  const tarball = path.join(copy, `${shortHash(readFileSync(packed))}.tgz`)
  renameSync(packed, tarball)
  return tarball
}

/** Installs a version of Node from conda-forge into a new folder. */
export function installNode(folder, version, ...flags) {
  const channel = ['--override-channels', '-c', 'conda-forge']
  const args = ['create', '-qy', '-p', folder, ...channel, ...flags, `nodejs=${version}`]
  try {
    execFileSync('micromamba', args, { stdio: 'pipe' })
  } catch (cause) {
    const need = `These tests install Node ${version} with micromamba`
    const why = cause.code === 'ENOENT' ? 'which is not on the path' : 'and that has failed'
    throw new Error(`${need}, ${why}.`, { cause })
  }
}

export function npm(cwd, ...args) {
  return execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' })
}

function shortHash(content) {
  return hash('sha256', content).slice(0, 12)
}
