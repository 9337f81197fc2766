import type { PartialMessage } from 'esbuild'
import { PrebakeError } from '../../source/diagnostic.ts'
import type { ReportWarning } from '../build.ts'

interface Messages {
  errors?: PartialMessage[]
  warnings: PartialMessage[]
}

/** Runs a hook's work. esbuild wants warnings and errors returned, and blames a throw on us. */
export async function reporting<Result>(
  work: (warn: ReportWarning) => Promise<Result>,
): Promise<Partial<Result> & Messages> {
  const warnings: PartialMessage[] = []
  const messages: Messages = { warnings }
  try {
    return Object.assign(messages, await work(text => warnings.push({ text })))
  } catch (error) {
    if (!(error instanceof PrebakeError)) throw error
    return Object.assign(messages, { errors: [{ text: error.message }] }) as Partial<Result> &
      Messages
  }
}
