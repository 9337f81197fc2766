import type { Node } from 'oxc-parser'
import { diagnosticAt } from '../../../source/diagnostic.ts'
import type { Editor } from '../../../source/editor.ts'
import { quote } from '../../../source/literal.ts'
import { RUNTIME_FUNCTIONS, RUNTIME_MODULE } from '../../extract/keywords.ts'
import { outcomesIn } from '../../extract/texts.ts'
import { describeLocale } from '../compile.ts'
import { readCall, type MessageCall } from './call.ts'
import { emitCall } from './emit.ts'
import { redirectImport, redirectUnparsed } from './redirect.ts'
import { dropSetCatalog } from './set-catalog.ts'
import type { Bailout, InlineTarget } from './target.ts'
import { findUses, type RuntimeUse } from './uses.ts'

const HINT = `Import the function from ${RUNTIME_MODULE} where you call it, and write the message out in the call.`

/** Puts translations in place of a script's calls, and points what is left at the locale's catalog. */
export function inlineScript(editor: Editor, target: InlineTarget): void {
  const imports = findUses(editor.script)
  const uses = imports.flatMap(found => found.uses)
  const bailouts = inlineMessages(editor, uses, target)
  for (const use of uses) {
    if (use.name === 'setCatalog') dropSetCatalog(editor, use, target)
    else inlineLanguage(editor, use, target)
  }
  bailouts.push(...imports.flatMap(found => redirectImport(editor, found, target)))
  bailouts.push(...redirectUnparsed(editor, target))

  const cost = bailouts.length > 0 ? target.cost() : ''
  for (const { offset, reason } of bailouts.sort((a, b) => a.offset - b.offset)) {
    target.warn(diagnosticAt(editor.source, offset, `${reason}, so ${cost}`, HINT))
  }
}

/** Gives the calls that it cannot replace. */
function inlineMessages(editor: Editor, uses: RuntimeUse[], target: InlineTarget): Bailout[] {
  const { script } = editor
  const bailouts: Bailout[] = []
  const calls = new Map<Node, MessageCall>()
  for (const { kind, name = '', node } of uses) {
    const signature = RUNTIME_FUNCTIONS.get(name)
    if (kind !== 'call' || !signature) continue
    const call = script.callOf(node)!
    const read = readCall(call, signature, script)
    if (typeof read !== 'string') calls.set(call, read)
    else
      bailouts.push({ offset: call.start, reason: `this ${name} call ${read} and is not inlined` })
  }
  if (calls.size === 0) return bailouts

  const messages = [...calls.values()].flatMap(call => outcomesIn(call.messages))
  const translations = target.translationsOf(messages)
  for (const [node, call] of calls) editor.replace(node, emitCall(call, translations, script))
  return bailouts
}

/** What `getLocale` and `getDirection` give is known, and needs no catalog. */
function inlineLanguage(
  editor: Editor,
  { kind, name, node }: RuntimeUse,
  target: InlineTarget,
): void {
  const call = kind === 'call' && editor.script.callOf(node)
  if (!call || call.arguments.length > 0 || (name !== 'getLocale' && name !== 'getDirection'))
    return
  const { tag, dir } = describeLocale(target.locale)
  editor.replace(call, [quote(name === 'getLocale' ? tag : dir)])
}
