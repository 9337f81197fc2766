// Runs once before the framework tests: packs the package, and finds a Node that they all accept.
import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

/** Installed from npm where the tests themselves run on an older Node. */
const NODE_VERSION = '22.24.0'

const checkout = path.resolve(import.meta.dirname, '../../..')

export default function setup({ provide }) {
  // Outside the checkout, so that an app cannot borrow a package from our own node_modules. It is
  // kept between runs, which saves installing each framework again.
  const workspace = path.join(tmpdir(), `prebake-frameworks-${shortHash(checkout)}`)
  mkdirSync(workspace, { recursive: true })
  provide('frameworks', {
    workspace,
    examples: path.join(checkout, 'examples'),
    tarball: pack(workspace),
    nodeFolder: findNode(workspace),
  })
}

/** Packs dist/ as it is. It goes through a copy, as `npm pack` would run `prepare` and build again. */
function pack(workspace) {
  const copy = path.join(workspace, 'package')
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(path.join(checkout, 'package.json')))
  rmSync(copy, { recursive: true, force: true })
  for (const name of manifest.files) {
    cpSync(path.join(checkout, name), path.join(copy, name), { recursive: true })
  }
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest))
  const packed = path.join(copy, npm(['pack', '--silent'], copy).trim())
  // npm installs a tarball again only if its name has changed.
  const tarball = path.join(copy, `${shortHash(readFileSync(packed))}.tgz`)
  renameSync(packed, tarball)
  return tarball
}

function findNode(workspace) {
  if (process.versions.node.localeCompare(NODE_VERSION, 'en', { numeric: true }) >= 0) {
    return path.dirname(process.execPath)
  }
  const folder = path.join(workspace, `node-${NODE_VERSION}`)
  const name = `node-${process.platform}-${process.arch}`
  const binaries = path.join(folder, 'node_modules', name, 'bin')
  if (!existsSync(binaries)) npm(['install', '--prefix', folder, `${name}@${NODE_VERSION}`])
  return binaries
}

function npm(args, cwd) {
  return execFileSync('npm', args, { cwd, encoding: 'utf8' })
}

function shortHash(content) {
  return hash('sha256', content).slice(0, 12)
}
