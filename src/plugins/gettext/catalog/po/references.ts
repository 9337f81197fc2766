/** GNU gettext sets a path that holds white space between these two invisible characters. */
const ISOLATE = '\u2068'
const END_ISOLATE = '\u2069'

export function formatReference(path: string, line?: number): string {
  const name = /\s/.test(path) ? ISOLATE + path.replace(/[\r\n]/g, ' ') + END_ISOLATE : path
  return line === undefined ? name : `${name}:${line}`
}

/** Some tools write a column after the line. */
export function parseReference(reference: string): { path: string; line?: number } {
  const [, path, line] = /^\u2068?(.*?)\u2069?(?::(\d+)(?::\d+)?)?$/s.exec(reference)!
  return { path, line: line === undefined ? undefined : Number(line) }
}

export function splitReferences(text: string): string[] {
  return text.match(/\u2068[^\u2068\u2069]*\u2069\S*|\S+/g) ?? []
}
