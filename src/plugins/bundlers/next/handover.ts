// Turbopack runs loaders in worker processes, and gives them nothing but JSON. This file is how
// they and Next's own process reach each other beyond that.
//
// Turbopack keeps its module graph to itself, so the loader notes each file that it sees in a
// journal, which Next's process reads. The journal's path is new in each run, and travels in an
// environment variable. Turbopack runs a loader again when a variable that it has read changes, so
// the journal is whole on a warm cache too.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { NAME } from '../requests.ts'
import type { OutputFolders } from './output.ts'

/** The entry that is Turbopack's loader, and has the steps of a build. */
export const BUILD_ENTRY: string = `${NAME}/internal/next`

export const POLLING = { interval: 250, persistent: false }

const JOURNAL = 'UNPLUGIN_PREBAKE_JOURNAL'
const OPTIONS = Symbol.for(`${NAME}/next options`)
const shared = globalThis as { [OPTIONS]?: object }

export interface JournalEntry {
  file: string
  projectDir: string
  folders: OutputFolders
  serving: boolean
}

/** Runs wherever the config is loaded. The first process to load it starts the journal. */
export function shareWithLoader(options: object, onJournalChange: () => void): void {
  shared[OPTIONS] = options
  if (!process.env.TURBOPACK || process.env[JOURNAL]) return
  const journal = path.join(tmpdir(), `${NAME}-${randomUUID()}.jsonl`)
  process.env[JOURNAL] = journal
  process.once('exit', () => fs.rmSync(journal, { force: true }))
  if (process.env.NODE_ENV !== 'production') fs.watchFile(journal, POLLING, onJournalChange)
}

/** Keeps the running loader's result out of the cache for later runs. */
export function dependOnThisRun(): void {
  journalPath()
}

export function appendToJournal(entry: JournalEntry): void {
  fs.appendFileSync(journalPath(), `${JSON.stringify(entry)}\n`, { mode: 0o600 })
}

export function readJournal(): JournalEntry[] {
  const text = fs.existsSync(journalPath()) ? fs.readFileSync(journalPath(), 'utf8') : ''
  // After the last line end there is nothing, or a line that is still being written.
  const lines = text.split('\n').slice(0, -1)
  return lines.map(line => JSON.parse(line))
}

function journalPath(): string {
  const journal = process.env[JOURNAL]
  if (journal) return journal
  throw needsWebpack(`the variable ${JOURNAL} has not reached Turbopack's loaders`)
}

/** The options with the code in them, such as a schema, which a loader gets by loading the config. */
export async function loadOptions(projectDir: string, serving: boolean): Promise<object> {
  if (!shared[OPTIONS]) {
    const { default: loadConfig } = createRequire(`${projectDir}/`)('next/dist/server/config')
    await loadConfig(serving ? 'phase-development-server' : 'phase-production-build', projectDir)
  }
  if (shared[OPTIONS]) return shared[OPTIONS]
  throw needsWebpack(
    "a schema or a function reaches Turbopack's loaders only from a next.config file",
  )
}

export function needsWebpack(cause: string): Error {
  return new Error(`${NAME}: ${cause}. Run Next with --webpack.`)
}
