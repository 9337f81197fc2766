// What our hooks share in reading esbuild's requests and in giving it their results.
import path from 'node:path'
import type { BuildResult, PartialMessage, PluginBuild } from 'esbuild'
import type { Compiled } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import type { ReportWarning } from '../build.ts'
import { NAME } from '../requests.ts'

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

/** esbuild prints the warnings that `onEnd` returns in a context, but not in a single `build()`. */
export async function addLateWarnings(
  { esbuild, initialOptions: { logLevel, color } }: PluginBuild,
  result: BuildResult,
  warnings: PartialMessage[],
): Promise<void> {
  const blank = { id: '', pluginName: NAME, location: null, notes: [], detail: undefined }
  const messages = warnings.map(({ text = '' }) => ({ ...blank, text }))
  result.warnings.push(...messages)
  if (messages.length === 0 || logLevel === 'silent' || logLevel === 'error') return
  for (const text of await esbuild.formatMessages(messages, { kind: 'warning', color })) {
    console.warn(text.trimEnd())
  }
}

/** esbuild takes a plugin's source map only as a comment, with sources relative to the file. */
export function withMap({ code, map }: Compiled, file: string): string {
  if (!map) return code
  const json = JSON.stringify({ ...map(), sources: [encodeURIComponent(path.basename(file))] })
  const url = `data:application/json;base64,${Buffer.from(json).toString('base64')}`
  return `${code}\n//# source${'MappingURL'}=${url}`
}

/** `with { type: 'text' }` asks for a file as it is, whatever its extension. */
export function isImportedAsData(request: { with?: Record<string, string> }): boolean {
  return request.with?.type !== undefined
}
