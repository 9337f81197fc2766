import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { WatchedFolder } from '../feature.ts'
import { canonicalPath, commonFolder, isFolder, isInside } from '../source/paths.ts'
import { NAME } from './requests.ts'

/** The folder has gone since it was seen, or is not ours to read. */
const OUT_OF_REACH = /^(?:ENOENT|ENOTDIR|EACCES|EPERM)$/

/**
 * Turns changes in folders into changes of one file, the signal, which any bundler can watch. A
 * bundler cannot be given the folders themselves: it would watch all that they hold, and where that
 * includes its own output, it would rebuild for ever.
 */
export class FolderWatcher {
  readonly signal: string
  readonly #folders: WatchedFolder[]
  readonly #outputs: ReadonlySet<string>
  /** Node's own recursive watch cannot leave out node_modules, so each folder gets its own. */
  readonly #watchers = new Map<string, fs.FSWatcher>()
  #changes = 0

  constructor(folders: WatchedFolder[], root: string, outputs: ReadonlySet<string>) {
    this.#folders = folders
    this.#outputs = outputs
    // Many watchers pass over node_modules, and so over our cache folder.
    const home = fs.mkdtempSync(path.join(fs.realpathSync.native(tmpdir()), `${NAME}-`))
    this.signal = path.join(home, 'changes.txt')
    fs.writeFileSync(this.signal, '')
    // webpack rebuilds at once for a file that is newer than the start of its build.
    fs.utimesSync(this.signal, 1, 1)
    process.once('exit', this.close)
    // The way to each folder is watched too, since a folder may be made later, or be replaced.
    for (const folder of folders) this.#watch(commonFolder(folder.path, root))
  }

  readonly close = (): void => {
    process.off('exit', this.close)
    for (const watcher of this.#watchers.values()) watcher.close()
    fs.rmSync(path.dirname(this.signal), { recursive: true, force: true })
  }

  /** `above` has the real paths of the folders that lead here, to which a link may lead back. */
  #watch(folder: string, above: string[] = []): void {
    const real = canonicalPath(folder)
    if (above.includes(real) || this.#watchers.has(folder)) return
    const trail = [...above, real]
    try {
      const watcher = fs.watch(folder, { persistent: false }, (event, name) =>
        this.#notice(path.join(folder, name ?? ''), event, trail),
      )
      // Windows reports an error for a folder that is deleted.
      watcher.on('error', () => watcher.close())
      this.#watchers.set(folder, watcher)
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const child = path.join(folder, entry.name)
        if (!entry.isFile() && this.#isWanted(child)) this.#watch(child, trail)
      }
    } catch (error) {
      if (!OUT_OF_REACH.test((error as NodeJS.ErrnoException).code ?? '')) throw error
    }
  }

  /** Node says `rename` of whatever comes or goes. */
  #notice(changed: string, event: fs.WatchEventType, trail: string[]): void {
    const wasFolder = event === 'rename' && this.#watchers.has(changed)
    if (wasFolder) this.#unwatch(changed)
    const isNewFolder = event === 'rename' && this.#isWanted(changed)
    if (isNewFolder) this.#watch(changed, trail)
    if (wasFolder || isNewFolder || this.#folders.some(folder => folder.includes(changed))) {
      fs.writeFile(this.signal, `${++this.#changes}`, () => {})
    }
  }

  #unwatch(top: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isInside(top, folder)) continue
      watcher.close()
      this.#watchers.delete(folder)
    }
  }

  /** Whether this is a folder on the way to one of ours, or a folder of sources within one. */
  #isWanted(folder: string): boolean {
    const holdsSources =
      !/^(?:\.|node_modules$)/.test(path.basename(folder)) && !this.#outputs.has(folder)
    const matters = this.#folders.some(
      top => isInside(folder, top.path) || (holdsSources && isInside(top.path, folder)),
    )
    return matters && isFolder(folder)
  }
}
