// What a message may hold besides text. The build reads messages with these patterns too. Both are
// global, so use them with `replace` and `matchAll`, which keep no position between calls.

/** `%{name}` or `%{ name }`. The group is the name, with any spaces around it. */
export const PLACEHOLDER: RegExp = /%\{([^{}]+)\}/g

/** `<name>`, `</name>` or `<name/>`. The groups are the first slash, the name and the last slash. */
export const TAG: RegExp = /<(\/?)([\w-]+)\s*(\/?)>/g

/** A record's own property. Messages, contexts and placeholders may well be called `constructor`. */
export function own<Value>(
  record: Record<string, Value> | undefined,
  key: string,
): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}
