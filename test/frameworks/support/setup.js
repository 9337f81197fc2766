// Runs once before the framework tests: packs the package, and finds a Node that they all accept.
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { checkout } from '../../support/project.js'
import { installNode, pack, workspaceFor } from '../../support/workspace.js'

/** The oldest Node that every framework accepts, and one of the oldest line that we support. */
const FRAMEWORKS_NODE = '22.22.3'
const OLDEST_NODE = '20.20.2'

export default function setup({ provide }) {
  const workspace = workspaceFor('frameworks')
  const running = process.versions.node
  const isRecent = running.localeCompare(FRAMEWORKS_NODE, 'en', { numeric: true }) >= 0
  provide('frameworks', {
    workspace,
    examples: path.join(checkout, 'examples'),
    tarball: pack(workspace),
    nodeFolder: path.dirname(isRecent ? process.execPath : nodeAt(workspace, FRAMEWORKS_NODE)),
    oldestNode: running.startsWith('20.') ? process.execPath : nodeAt(workspace, OLDEST_NODE),
  })
}

/** The path of a Node from conda-forge, alone in its folder. */
function nodeAt(workspace, version) {
  const prefix = path.join(workspace, `node-${version}`)
  // Its own bin/ also has an npm, which would not know the machine's settings.
  const node = path.join(prefix, 'node-alone/node')
  if (existsSync(node)) return node
  installNode(prefix, version)
  mkdirSync(path.dirname(node))
  symlinkSync(path.join(prefix, 'bin/node'), node)
  return node
}
