/** The build picks these so that no two of an app's messages have the same key. */
export interface KeySettings {
  seed: number
  length: number
}

/**
 * Stands for a message in a part of a catalog, where its source text would double the download.
 * It is the end of the text's FNV-1a hash.
 */
export function messageKey(id: string, { seed, length }: KeySettings): string {
  let hash = seed
  for (let index = 0; index < id.length; index++) {
    hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36).padStart(length, '0').slice(-length)
}
