// Runs once before the framework tests: packs the package, and finds a Node that they all accept.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { checkout } from '../../support/project.js'
import { installNode, pack, workspaceFor } from '../../support/workspace.js'

/** The oldest Node that every framework accepts. */
const NODE_VERSION = '22.22.3'

export default function setup({ provide }) {
  const workspace = workspaceFor('frameworks')
  provide('frameworks', {
    workspace,
    examples: path.join(checkout, 'examples'),
    tarball: pack(workspace),
    nodeFolder: findNode(workspace),
  })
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
  installNode(prefix, NODE_VERSION)
  mkdirSync(folder)
  symlinkSync(path.join(prefix, 'bin/node'), path.join(folder, 'node'))
  return folder
}
