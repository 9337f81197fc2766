import { parseFormat } from '../catalog/printf.ts'
import type { SiteMessage } from './site.ts'

/** The format flag that GNU xgettext gives to a message with these uses, if any. A comment decides first. */
export function formatFlags(uses: SiteMessage[]): string[] {
  const declared = uses.findLast(({ isFormat }) => isFormat !== undefined)
  if (declared) return [declared.isFormat ? 'javascript-format' : 'no-javascript-format']
  // A message is a format string where it has a directive, and no percent sign that starts none.
  // xgettext finds `% o` in "50% off", which is surely prose where the function has no printf.
  const texts = uses
    .filter(({ id, isMarkup, isOurs }) => !isMarkup && !(isOurs && id.includes('% ')))
    .flatMap(({ id, plural = '' }) => [id, plural])
    .filter(text => text.includes('%'))
  const isValid = (text: string): boolean => !('fault' in parseFormat(text, 'javascript'))
  return texts.length > 0 && texts.every(isValid) ? ['javascript-format'] : []
}
