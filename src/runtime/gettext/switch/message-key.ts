/**
 * Stands for a message in a part of a catalog, where its source text would double the download.
 * This is the hash FNV-1a. The build picks a seed with which no two of the app's messages collide.
 */
export function messageKey(id: string, seed: number): string {
  let hash = seed
  for (let index = 0; index < id.length; index++) {
    hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}
