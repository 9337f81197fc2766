// Not loaded lazily: a server's bundler has to see it, since `saxt()` needs it at run time.
import sax from 'sax'

/** sax reports nothing after its first root closes, so the whole template goes inside this one. */
const ROOT = 'prebake-root'

/** What sax knows of a template: where each tag ends, and which elements an end tag closes. */
export class Nesting {
  readonly #parser = sax.parser(false, { lowercase: true, noscript: true, position: false })
  #opened: string | undefined
  #closed = 0

  constructor() {
    this.#parser.onopentag = ({ name }) => (this.#opened = name)
    this.#parser.onclosetag = () => this.#closed++
    // The one error of a loose parser is about a long value, which is read from the source.
    this.#parser.onerror = () => this.#parser.resume()
    this.#parser.write(`<${ROOT}>`)
  }

  /** Takes a start tag, up to one `>` at a time. True once that `>` has ended it. */
  continueStartTag(text: string): boolean {
    this.#opened = undefined
    this.#closed = 0
    // Entities are not for sax to read: it limits their number.
    this.#parser.write(text.replaceAll('&', '_'))
    return this.#opened !== undefined
  }

  /** Leaves the element that was just started open or closed, whichever sax took it to be. */
  settle(isOpen: boolean): void {
    if (isOpen && this.#closed > 0) this.#parser.write(`<${this.#opened}>`)
    if (!isOpen && this.#closed === 0) this.#parser.write(`</${this.#opened}>`)
  }

  /** How many elements this end tag closes: none, its own, or some that were left open too. */
  close(name: string): number {
    this.#closed = 0
    if (name.toLowerCase() !== ROOT) this.#parser.write(`</${name}>`)
    return this.#closed
  }
}
