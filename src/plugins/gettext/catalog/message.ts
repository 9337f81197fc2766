/** What identifies a message. An empty context is not the same as none. */
export interface MessageKey {
  context?: string
  id: string
}

/** A text to translate, with all that the sources say of it. */
export interface Message extends MessageKey {
  plural?: string
  /** The lines of the programmers' comments for translators. */
  notes: string[]
  /** `path:line` or `path`. */
  references: string[]
  /** Where xgettext spells one of these otherwise, since it names the line of the text and not of the call. */
  xgettextReferences?: Map<string, string>
  /** Such as `javascript-format`. */
  flags?: string[]
}

/** Joins context and id as GNU gettext does, with a character that neither may hold. */
export function keyOf({ context, id }: MessageKey): string {
  return context === undefined ? id : `${context}\u0004${id}`
}

const QUOTED_LENGTH = 60

/** A message as diagnostics name it: quoted, on one line, and short. */
export function describeMessage({ context, id }: MessageKey): string {
  const quoted = JSON.stringify(id.length > QUOTED_LENGTH ? `${id.slice(0, QUOTED_LENGTH)}…` : id)
  return context === undefined ? quoted : `${quoted} (context ${JSON.stringify(context)})`
}

/** `"Save"`, or `"Save" and 2 more`. */
export function describeFirst([first, ...more]: MessageKey[]): string {
  return describeMessage(first) + (more.length > 0 ? ` and ${more.length} more` : '')
}
