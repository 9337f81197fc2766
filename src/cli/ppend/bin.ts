#!/usr/bin/env node
import { version } from '../../plugins/source/version.ts'
import { parseArguments, USAGE } from './arguments.ts'
import { run } from './run.ts'

async function main(given: string[]): Promise<void> {
  const { flags, operands, mistake } = parseArguments(given)
  const [text, ...patterns] = operands
  const isComplete = Boolean(text) && patterns.length > 0
  if (flags.help) return console.log(USAGE)
  if (flags.version && !isComplete) return console.log(version)
  if (mistake) return fail(mistake)
  if (!isComplete || patterns.includes('')) {
    return fail(`give a text and at least one pattern, none of them empty\n\n${USAGE}`)
  }

  const { errors, unmatched } = await run(text, patterns, flags)
  for (const pattern of unmatched) console.error(`ppend: nothing matches ${pattern}`)
  for (const { message } of errors) fail(message)
}

function fail(message: string): void {
  console.error(`ppend: ${message}`)
  process.exitCode = 1
}

await main(process.argv.slice(2))
