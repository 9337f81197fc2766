import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { WatchedFolder } from '../feature.ts'
import { NAME } from './requests.ts'

/**
 * Turns changes in folders into changes of one file, the signal, which any bundler can watch. A
 * bundler cannot be given the folders themselves: it would watch all that they hold, and where that
 * includes its own output, it would rebuild for ever.
 */
export class FolderWatcher {
  readonly signal: string
  readonly #outputs: ReadonlySet<string>
  readonly #watchers = new Set<fs.FSWatcher>()
  #changes = 0

  constructor(folders: WatchedFolder[], outputs: ReadonlySet<string>) {
    this.#outputs = outputs
    // Many watchers pass over node_modules, and so over our cache folder.
    const home = fs.mkdtempSync(path.join(fs.realpathSync.native(tmpdir()), `${NAME}-`))
    this.signal = path.join(home, 'changes.txt')
    fs.writeFileSync(this.signal, '')
    // webpack rebuilds at once for a file that is newer than the start of its build.
    fs.utimesSync(this.signal, 1, 1)
    process.once('exit', this.close)
    for (const folder of folders) this.#watch(folder.path, folder)
  }

  readonly close = (): void => {
    process.off('exit', this.close)
    for (const watcher of this.#watchers) watcher.close()
    fs.rmSync(path.dirname(this.signal), { recursive: true, force: true })
  }

  /** Node's own recursive watch cannot leave out node_modules, so each folder gets its own. */
  #watch(current: string, top: WatchedFolder): void {
    try {
      const watcher = fs.watch(current, { persistent: false }, (event, name) => {
        const changed = path.join(current, name ?? '')
        const isNewFolder = event === 'rename' && this.#isSourceFolder(changed)
        if (isNewFolder) this.#watch(changed, top)
        if (isNewFolder || top.includes(changed))
          fs.writeFile(this.signal, `${++this.#changes}`, () => {})
      })
      // Windows reports an error for a folder that is deleted.
      this.#watchers.add(watcher.on('error', () => watcher.close()))
      for (const entry of fs.readdirSync(current, { withFileTypes: true })) {
        const child = path.join(current, entry.name)
        if (entry.isDirectory() && this.#isSourceFolder(child)) this.#watch(child, top)
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    }
  }

  #isSourceFolder(folder: string): boolean {
    if (/^(?:\.|node_modules$)/.test(path.basename(folder)) || this.#outputs.has(folder))
      return false
    return fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() ?? false
  }
}
