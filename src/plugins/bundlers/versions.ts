import { peerDependencies } from '../../../package.json'
import { NAME } from './requests.ts'

/**
 * Stops a build in a bundler that is older than our peer range, where the plugin would crash or
 * work by halves. npm checks only the copy at the top, and a framework may bring its own.
 */
export function checkVersion(bundler: keyof typeof peerDependencies, version: string): void {
  const range = peerDependencies[bundler]
  const [oldest] = /\d+\.\d+\.\d+/.exec(range)!
  if (isAtLeast(version, oldest)) return
  throw new Error(`${NAME} needs ${bundler} ${range}, but this build runs on version ${version}`)
}

/**
 * Counts a prerelease as its release. `localeCompare` could do this, but its first call takes as
 * long as compiling several modules.
 */
export function isAtLeast(version: string, oldest: string): boolean {
  const numbers = version.split('.').map(part => Number.parseInt(part))
  const differences = oldest.split('.').map((part, index) => numbers[index] - Number(part))
  return (differences.find(Boolean) ?? 0) >= 0
}
