// Warnings of what extraction could not read. An app may have hundreds of such places, all for one
// reason, so each kind gets one warning that counts them.
import { counted } from '../../source/counted.ts'
import { diagnosticAt, type Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import { describeFirst } from '../catalog/message.ts'
import type { UnreadUse } from './evidence.ts'
import type { Sources } from './sources.ts'

const PLACES_SHOWN = 5

/** One warning for all the calls of keywords whose message is not constant. */
export function describeVariableCalls(
  calls: Diagnostic[],
  root: string,
  ...moreHints: string[]
): Diagnostic[] {
  if (calls.length <= 1) return calls
  const [first, ...others] = calls
  const places = others.map(call => `  also at ${placeOf(call, root)}`)
  const hints = [
    "That is fine where each text is also written out in a call, such as N_('Draft').",
    'To pass over a call, put a prebake-ignore comment above it.',
    ...moreHints,
  ]
  return [
    {
      ...first,
      message: `${calls.length} calls have no constant message, and so are not extracted`,
      frame: [first.frame, ...firstFew(places)].join('\n'),
      hint: hints.join(' '),
    },
  ]
}

/** One warning for all the entries that only their text keeps, with a line for each kind of call. */
export function describeUnreadUses(
  uses: UnreadUse[],
  sources: Sources,
  root: string,
): Diagnostic[] {
  const byHolder = new Map<string, UnreadUse[]>()
  for (const use of uses) {
    const holder = holderOf(sources.source(use.file).text, use.offset)
    if (!byHolder.has(holder)) byHolder.set(holder, [])
    byHolder.get(holder)!.push(use)
  }
  const groups = [...byHolder].sort(([, first], [, second]) => second.length - first.length)
  const places = groups.map(([holder, group]) => {
    const [{ file, offset }] = group
    const messages = describeFirst(group.map(use => use.message))
    return diagnosticAt(sources.source(file), offset, `${messages} in ${holder}`)
  })
  if (places.length === 0) return []
  return [
    {
      ...places[0],
      message: `the catalogs keep ${counted(uses.length, 'message')} that the sources have outside any call that can be read`,
      frame: firstFew(places.map(each => `  ${placeOf(each, root)}: ${each.message}`)).join('\n'),
      hint: 'Add each translating function to gettext.keywords, so that its new messages are found too. If another library owns these catalogs, leave them out of gettext.locales. If a message is gone, delete its entries.',
    },
  ]
}

/** Far enough back to pass a call's other arguments, or an element's attributes. */
const HOLDER_REACH = 200

const OPEN_TEMPLATE = /([\w$.]+)(?:`|`[^`]*\$\{[^`]*)?$/
const OPEN_CALL = /([\w$.]+)\([^(){}<>]*$/
const OPEN_ELEMENT = /<([\w.:-]+)[^<]*$/

/** The call, the tagged template or the element that opens last before an offset. */
function holderOf(text: string, offset: number): string {
  const before = text.slice(Math.max(offset - HOLDER_REACH, 0), offset)
  const [, tag] = OPEN_TEMPLATE.exec(before) ?? []
  if (tag) return `${tag}\`…\``
  const [, callee] = OPEN_CALL.exec(before) ?? []
  if (callee) return `${callee}()`
  const [, element] = OPEN_ELEMENT.exec(before) ?? []
  return element ? `<${element}>` : 'a string'
}

function firstFew(lines: string[]): string[] {
  const more = lines.length - PLACES_SHOWN
  return more > 0 ? [...lines.slice(0, PLACES_SHOWN), `  and ${more} more`] : lines
}

function placeOf({ path, position }: Diagnostic, root: string): string {
  return `${relativePath(root, path)}:${position!.line}:${position!.column}`
}
