import { createHash } from 'node:crypto'
import { readdir, readFile, rm, stat, utimes } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { FORMAT_VERSION } from '../../runtime/search/engine/format.ts'
import type { Context } from '../feature.ts'
import { version } from '../source/version.ts'
import { writeAtomically } from '../source/write.ts'
import type { CompiledDataset } from './compile.ts'
import { stemmerCode } from './languages.ts'
import type { DatasetOptions } from './options.ts'

/** An index's place in the cache. Trouble with the cache costs time, and never fails a build. */
export interface CacheEntry {
  /** Stands for the name and the settings. An edit to the content overwrites its slot. */
  slot: string
  /** Stands for all that the result depends on. */
  key: string
  read(): Promise<CompiledDataset | undefined>
  write(compiled: CompiledDataset): Promise<void>
}

const DIGEST_LENGTH = 64
const UNUSED_FOR_MS = 14 * 24 * 60 * 60 * 1000

export function cacheEntry(
  name: string,
  bytes: Uint8Array,
  settings: DatasetOptions,
  { cacheDir }: Context,
): CacheEntry {
  const slot = digest(JSON.stringify([name, { ...settings, schema: undefined }]))
  const stemmer = settings.language ? stemmerCode(settings.language) : ''
  const key = digest(
    [version, FORMAT_VERSION, process.versions.unicode, slot, stemmer].join(' '),
    bytes,
  )
  const file = join(cacheDir, 'search', slot.slice(0, 16))

  // The file starts with a digest of the key and the content, which a stale or torn one fails.
  return {
    slot,
    key,
    async read() {
      try {
        const stored = await readFile(file)
        const content = stored.subarray(DIGEST_LENGTH)
        if (stored.toString('latin1', 0, DIGEST_LENGTH) !== digest(key, content)) return undefined
        await utimes(file, new Date(), new Date()).catch(() => {})
        return deserialize(content)
      } catch {
        return undefined
      }
    },
    async write(compiled) {
      const content = serialize(compiled)
      const stored = Buffer.concat([Buffer.from(digest(key, content)), content])
      try {
        writeAtomically(file, stored)
        await prune(dirname(file))
      } catch {
        // The folder is read-only or full, or another build is pruning it.
      }
    },
  }
}

/** Removes the slots of renamed files and changed settings, and what killed builds left behind. */
async function prune(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const { mtimeMs } = await stat(join(folder, name))
    if (Date.now() - mtimeMs > UNUSED_FOR_MS) await rm(join(folder, name), { force: true })
  }
}

function digest(text: string, bytes: Uint8Array = new Uint8Array()): string {
  return createHash('sha256').update(text).update(bytes).digest('hex')
}
