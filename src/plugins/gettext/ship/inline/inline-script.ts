import MagicString from 'magic-string'
import type { Compiled } from '../../../feature.ts'
import { diagnosticAt, type Warn } from '../../../source/diagnostic.ts'
import { mapOfEdits } from '../../../source/map.ts'
import { tryParseScript, type Language } from '../../../source/script.ts'
import type { Source } from '../../../source/source.ts'
import type { Translations } from '../translations.ts'
import { readCall, type MessageCall } from './call.ts'
import { replaceCall } from './edit.ts'
import { emitCall } from './emit.ts'
import { RUNTIME, TRANSLATORS } from './imports.ts'
import { redirectImports, redirectUnparsed } from './redirect.ts'
import { dropSetCatalog } from './set-catalog.ts'
import { findUses, type CallUse, type ScriptUses, type Use } from './uses.ts'

/** The locale that a script is inlined for. */
export interface InlineTarget {
  locale: string
  translationsOf(calls: MessageCall[]): Promise<Translations>
  /** What the script imports in place of the runtime, for the calls that stay. */
  runtimeSpecifier: string
  /** What those calls add to the bundle, as the end of a sentence. */
  cost(): Promise<string>
  /** Whether an import in the script is of this locale's own catalog. */
  isOwnCatalog(specifier: string): boolean
  /** Under a dev server, where size is no concern and Vue may swap a template at any time. */
  serving: boolean
  warn: Warn
}

/** Something that has to look its messages up at run time. */
export interface Bailout {
  offset: number
  reason: string
}

const HINT = `Import the function from ${RUNTIME} where you call it, and write the message out in the call.`

/** Puts translations in place of a script's calls, and points what is left at the locale's catalog. */
export async function inlineScript(
  source: Source,
  language: Language,
  target: InlineTarget,
): Promise<Compiled | undefined> {
  const code = new MagicString(source.text)
  const script = tryParseScript(source.text, language)
  const bailouts: Bailout[] = []
  if ('program' in script) {
    const found = findUses(script.program, source.text)
    const inlined = await inlineCalls(code, found, target, bailouts)
    const dropped = dropSetCatalog(code, found, script.program, source, target)
    const left = found.uses.filter(use => !inlined.has(use) && !dropped.has(use))
    bailouts.push(...redirectImports(code, { ...found, uses: left }, target))
  } else {
    bailouts.push(redirectUnparsed(code, script, target))
  }

  const cost = bailouts.length > 0 ? await target.cost() : ''
  for (const { offset, reason } of bailouts.sort((a, b) => a.offset - b.offset)) {
    target.warn(diagnosticAt(source, offset, `${reason}, so ${cost}`, HINT))
  }
  if (!code.hasChanged()) return undefined
  return { code: code.toString(), map: () => mapOfEdits(code, source) }
}

/** Gives the uses that it has replaced, and adds the calls that it cannot to `bailouts`. */
async function inlineCalls(
  code: MagicString,
  { uses, isStable }: ScriptUses,
  target: InlineTarget,
  bailouts: Bailout[],
): Promise<Set<Use>> {
  const calls = new Map<CallUse, MessageCall>()
  for (const use of uses) {
    const signature = TRANSLATORS.get(use.name)
    if (use.kind !== 'call' || !signature) continue
    const call = readCall(use.call, signature)
    if (typeof call === 'string') {
      const reason = `this ${use.name} call ${call} and is not inlined`
      bailouts.push({ offset: use.call.start, reason })
    } else {
      calls.set(use, call)
    }
  }
  if (calls.size === 0) return new Set()

  const translations = await target.translationsOf([...calls.values()])
  for (const [use, call] of calls) {
    const scope = { isStable, global: use.hidesGlobals ? 'globalThis.' : '' }
    replaceCall(code, use, emitCall(call, translations, scope))
  }
  return new Set(calls.keys())
}
