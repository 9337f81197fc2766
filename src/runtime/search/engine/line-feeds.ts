/*
 * The files are binary but named `.txt`, and tools convert the line endings of such files: Git does
 * under `*.txt text`. So a published file has no line feed. A rare byte stands in for it.
 *
 *   in the format   0A   FE      FF
 *   published       FE   FF FE   FF FF
 */
const LINE_FEED = 0x0a
const STAND_IN = 0xfe
const ESCAPE = 0xff

export function hideLineFeeds(bytes: Uint8Array): Uint8Array {
  const hidden = new Uint8Array(2 * bytes.length)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === STAND_IN || byte === ESCAPE) hidden[length++] = ESCAPE
    hidden[length++] = byte === LINE_FEED ? STAND_IN : byte
  }
  return hidden.slice(0, length)
}

export function restoreLineFeeds(hidden: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(hidden.length)
  let length = 0
  for (let at = 0; at < hidden.length; at++) {
    const byte = hidden[at]
    if (byte === ESCAPE) bytes[length++] = hidden[++at]
    else bytes[length++] = byte === STAND_IN ? LINE_FEED : byte
  }
  return bytes.subarray(0, length)
}
