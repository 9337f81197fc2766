import { gzipSync } from 'node:zlib'

export const sum = figures => figures.reduce((total, figure) => total + figure, 0)
export const mean = figures => sum(figures) / figures.length

/** The kilobytes (of 1,000 bytes) that a host sends for these bytes, at zlib's default level. */
export const gzippedKb = bytes => gzipSync(bytes).length / 1000
