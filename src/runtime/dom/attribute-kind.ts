/** How an attribute takes a value. The compiler and the uncompiled paths both ask here. */
export type AttributeKind = 'text' | 'word' | 'url' | 'listener' | 'srcdoc' | 'muted'

/** Both names are as the parser reports them. */
export function attributeKind(element: string, attribute: string): AttributeKind {
  if (/^on./.test(attribute)) return 'listener'
  if (attribute === 'srcdoc') return 'srcdoc'
  if (/^(href|xlink:href|src|action|formaction)$/.test(attribute)) return 'url'
  if (element === 'object' && attribute === 'data') return 'url'
  if (/^(animate|set)$/.test(element) && /^(from|to|by|values)$/.test(attribute)) return 'url'
  if (/^(audio|video)$/.test(element) && attribute === 'muted') return 'muted'
  const spellsBooleans =
    /^(aria-|data-|(contenteditable|draggable|spellcheck|writingsuggestions|preserveAlpha)$)/
  return spellsBooleans.test(attribute) ? 'word' : 'text'
}

/** These uncheck, unselect or close another element, so one with a hole is absent until it is set. */
export function affectsOthers(element: string, attribute: string): boolean {
  const pair = `${element} ${attribute}`
  return /^(input checked|opt(ion|group) disabled|option selected|details open)$/.test(pair)
}

/**
 * A parser gives an `<input>` its type after all else. In any other order, a range clamps its
 * value to limits that it has yet to hear of. So where one of these is set late, `type` follows.
 */
export function precedesType(attribute: string): boolean {
  return /^(min|max|step|multiple)$/.test(attribute)
}
