import { stripVTControlCharacters } from 'node:util'
import type { Logger } from 'vite'

/**
 * Keeps files out of the listing that ends a build, where a dataset's hundreds of shards would bury
 * all else. They stay in the bundle, for the plugins that compress or upload it.
 */
export function omitFromListing(logger: Logger, isOmitted: (fileName: string) => boolean): void {
  const info = logger.info.bind(logger)
  logger.info = (text, options) => {
    const lines = text.split('\n').filter(line => {
      const listed = /([^\s/]+) +[\d,.]+ kB/.exec(stripVTControlCharacters(line))
      return !listed || !isOmitted(listed[1])
    })
    if (lines.length > 0) info(lines.join('\n'), options)
  }
}
