import { execFileSync } from 'node:child_process'
import { time } from '../support/measure.js'

/** The milliseconds that a command takes, from the start of its process to its end. */
export function timeCommand(command, args, cwd) {
  return time(() => execFileSync(command, args, { cwd, stdio: 'pipe', maxBuffer: Infinity }))
}
