import path from 'node:path'
import { buffer } from 'node:stream/consumers'
import { collectMessages } from '../../plugins/gettext/extract/collect.ts'
import {
  extract,
  kindOf,
  type Kind,
  type Occurrence,
} from '../../plugins/gettext/extract/extract.ts'
import {
  describeLostBlock,
  FileExtractor,
  type FileResult,
} from '../../plugins/gettext/extract/files.ts'
import { guessKind } from '../../plugins/gettext/extract/guess.ts'
import { spellingsOf } from '../../plugins/gettext/extract/spelling.ts'
import type { Message, MessageKey } from '../../plugins/gettext/catalog/message.ts'
import { decodeLegacy } from '../../plugins/gettext/catalog/po/encoding.ts'
import { describeVariableCalls } from '../../plugins/gettext/merge/unread.ts'
import { formatDiagnostic, PrebakeError, type Diagnostic } from '../../plugins/source/diagnostic.ts'
import { decodeSource, readBytes, readSource } from '../../plugins/source/read.ts'
import type { Source } from '../../plugins/source/source.ts'
import { version } from '../../plugins/source/version.ts'
import { HELP, readArguments, UsageError, type Arguments } from './arguments.ts'
import { findFiles, namesInList, referenceName } from './inputs.ts'
import { joinOutput, replaceOutput, templateOf } from './output.ts'

const STANDARD_INPUT = 'standard input'

/** Runs the command, and gives its exit status. */
export async function run(args: string[]): Promise<number> {
  try {
    const options = readArguments(args)
    if (options.help) process.stdout.write(HELP)
    else if (options.version) console.log(version)
    else await extractToOutput(options)
    return 0
  } catch (error) {
    if (error instanceof UsageError) {
      console.error(`xgettext-vue: ${error.message}\nRun xgettext-vue --help for the options.`)
      return 2
    }
    for (const fault of error instanceof AggregateError ? error.errors : [error]) {
      if (!(fault instanceof PrebakeError)) throw fault
      console.error(fault.message)
    }
    return 1
  }
}

async function extractToOutput(options: Arguments): Promise<void> {
  const occurrences = await findOccurrences(options)
  if (occurrences.length === 0 && !options.force) return
  const messagesFor = (entries: MessageKey[]): Message[] =>
    collectMessages(occurrences.map(spellingsOf(entries)), {
      references: options.locations ? 'line' : 'none',
      nameOf: file => (file === STANDARD_INPUT ? file : referenceName(file, options.directories)),
      warn,
    })
  if (options.output === '-') process.stdout.write(templateOf(messagesFor([])))
  else if (options.join) joinOutput(path.resolve(options.output), messagesFor, options.locations)
  else replaceOutput(path.resolve(options.output), messagesFor([]), warn)
}

async function findOccurrences(options: Arguments): Promise<Occurrence[]> {
  const { charset, keywords, directories } = options
  const decode = charset
    ? (file: string, bytes: Buffer) => decodeLegacy(file, bytes, charset)
    : undefined
  const toSource = (file: string, bytes: Buffer): Source => (decode ?? decodeSource)(file, bytes)
  const kindFor = (file: string): Kind =>
    options.kind ?? kindOf(file) ?? guessKind(toSource(file, readBytes(file)).text)

  const inputs = await listInputs(options)
  const files = inputs
    .filter(input => input !== '-')
    .flatMap(input => findFiles(input, directories))
  const extractor = new FileExtractor({ keywords, decode })
  const { results, lost } = extractor.extractAll(new Map(files.map(file => [file, kindFor(file)])))
  const extractions: FileResult[] = [...results.values()]
  if (inputs.includes('-')) {
    const source = toSource(STANDARD_INPUT, await buffer(process.stdin))
    const extraction = extract(source, options.kind ?? guessKind(source.text), keywords)
    extractions.push(extraction)
    lost.push(...extraction.externals.map(describeLostBlock))
  }

  const errors = extractions.flatMap(({ error }) => error ?? [])
  if (errors.length > 0) throw new AggregateError(errors)
  const warnings = extractions.flatMap(each => each.warnings)
  const calls = extractions.flatMap(each => each.variableCalls)
  warnings.push(...describeVariableCalls(calls, process.cwd()), ...lost)
  for (const warning of warnings) warn(warning)
  return extractions.flatMap(({ occurrences }) => occurrences)
}

async function listInputs({ inputs, filesFrom }: Arguments): Promise<string[]> {
  if (filesFrom === undefined) {
    if (inputs.length === 0) throw new UsageError('no input file given')
    return inputs
  }
  const list =
    filesFrom === '-'
      ? decodeSource(STANDARD_INPUT, await buffer(process.stdin))
      : readSource(filesFrom)
  return [...namesInList(list.text), ...inputs]
}

function warn(diagnostic: Diagnostic): void {
  const message = `warning: ${diagnostic.message}`
  process.stderr.write(`${formatDiagnostic({ ...diagnostic, message }, process.cwd())}\n`)
}
