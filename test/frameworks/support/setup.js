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
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

/** The oldest Node that every framework accepts. */
const NODE_VERSION = '22.22.3'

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

/** A folder with `node` in it. Where the tests run on too old a Node, conda-forge supplies one. */
function findNode(workspace) {
  if (process.versions.node.localeCompare(NODE_VERSION, 'en', { numeric: true }) >= 0) {
    return path.dirname(process.execPath)
  }
  const prefix = path.join(workspace, `node-${NODE_VERSION}`)
  // Its own bin/ also has an npm, which would not know the machine's settings.
  const folder = path.join(prefix, 'node-alone')
  if (existsSync(folder)) return folder
  try {
    const channel = ['--override-channels', '-c', 'conda-forge']
    execFileSync('micromamba', [
      'create',
      '-qy',
      '-p',
      prefix,
      ...channel,
      `nodejs=${NODE_VERSION}`,
    ])
  } catch (cause) {
    const message = `The frameworks need Node ${NODE_VERSION} or later, or micromamba to install it.`
    throw new Error(message, { cause })
  }
  mkdirSync(folder)
  symlinkSync(path.join(prefix, 'bin/node'), path.join(folder, 'node'))
  return folder
}

function npm(args, cwd) {
  return execFileSync('npm', args, { cwd, encoding: 'utf8' })
}

function shortHash(content) {
  return hash('sha256', content).slice(0, 12)
}
