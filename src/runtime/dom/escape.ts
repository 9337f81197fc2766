const SPECIAL = /["&<>\r]/
const ENTITIES: Record<string, string> = {
  '"': '&quot;',
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  // A parser turns a literal carriage return into a line feed.
  '\r': '&#13;',
}

/** Markup that parses back to `text`, between tags or in a double-quoted attribute. */
export function escapeText(text: string): string {
  let start = text.search(SPECIAL)
  if (start < 0) return text
  let escaped = text.slice(0, start)
  for (let index = start; index < text.length; index++) {
    const entity = text[index] <= '>' && ENTITIES[text[index]]
    if (!entity) continue
    escaped += text.slice(start, index) + entity
    start = index + 1
  }
  return escaped + text.slice(start)
}
