import { peerDependencies } from '../../../package.json'
import { NAME } from './requests.ts'

/**
 * Stops a build in a bundler that is older than our peer range, where the plugin would crash or
 * work by halves. npm checks only the copy at the top, and a framework may bring its own.
 */
export function checkVersion(bundler: keyof typeof peerDependencies, version: string): void {
  const range = peerDependencies[bundler]
  const [oldest] = /\d+\.\d+\.\d+/.exec(range)!
  if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return
  throw new Error(`${NAME} needs ${bundler} ${range}, but this build runs on version ${version}`)
}
