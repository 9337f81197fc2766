import { aBoolean, aString, checkOptions, optionError } from '../../plugins/source/options.ts'
import { run, type PpendOptions } from './run.ts'

export type { PpendOptions }

/** Gets nothing on success, and otherwise the first error and all the errors. */
export type PpendCallback = (error?: Error, errors?: Error[]) => void

type Patterns = string | readonly string[]

/**
 * Appends `text` to the names of the files and folders that match `patterns`, before a file's
 * extension, or prepends or cuts it. Nothing is ever overwritten: a rename that cannot be made is
 * an error, and the others go ahead.
 *
 * Without a callback it returns a promise, which rejects with an `AggregateError` of those errors.
 *
 * @example
 * await ppend('-v2', 'dist/*.js') // dist/app.js → dist/app-v2.js
 * await ppend('-v2', 'dist/*.js', { cut: true }) // and back
 */
function ppend(text: string, patterns: Patterns, options?: PpendOptions): Promise<void>
function ppend(text: string, patterns: Patterns, callback: PpendCallback): void
function ppend(
  text: string,
  patterns: Patterns,
  options: PpendOptions | undefined,
  callback: PpendCallback,
): void
function ppend(
  text: string,
  patterns: Patterns,
  options?: PpendOptions | PpendCallback,
  callback?: PpendCallback,
): Promise<void> | void {
  if (typeof options === 'function') return ppend(text, patterns, undefined, options)
  const finished = checkAndRun(text, patterns, options ?? {})
  if (!callback) return finished
  // Outside the promise, an exception in the callback is an ordinary uncaught one.
  finished.then(
    () => process.nextTick(callback),
    (error: Error) => {
      const errors = error instanceof AggregateError ? error.errors : [error]
      process.nextTick(callback, errors[0], errors)
    },
  )
}

async function checkAndRun(text: string, patterns: Patterns, options: PpendOptions): Promise<void> {
  const list = [patterns].flat()
  if (!isText(text)) throw optionError('the text must be a string that is not empty')
  if (!list.every(isText)) throw optionError('each pattern must be a string that is not empty')
  checkOptions('', options, {
    pre: aBoolean,
    cut: aBoolean,
    verbose: aBoolean,
    dryRun: aBoolean,
    cwd: aString,
  })
  const { errors } = await run(text, list, options)
  if (errors.length > 0) {
    throw new AggregateError(errors, errors.map(({ message }) => message).join('\n'))
  }
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== ''
}

export { ppend as default, ppend as 'module.exports' }
