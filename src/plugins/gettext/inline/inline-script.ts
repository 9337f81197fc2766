import MagicString from 'magic-string'
import type { Node, Program } from 'oxc-parser'
import type { Compiled } from '../../feature.ts'
import { diagnosticAt, type Warn } from '../../source/diagnostic.ts'
import { tryParseScript, type Language, type ScriptFault } from '../../source/script.ts'
import type { Source } from '../../source/source.ts'
import { stringLiteral } from '../literal.ts'
import type { Translations } from '../translations.ts'
import { readCall, type MessageCall } from './call.ts'
import { dropBindings, replaceCall, replaceNode } from './edit.ts'
import { emitCall, emitNothing } from './emit.ts'
import { dependsOnCatalog, NAMESPACE, RUNTIME, TRANSLATORS } from './imports.ts'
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
interface Bailout {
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
    rewriteImports(code, { ...found, uses: left }, target, bailouts)
  } else {
    bailouts.push(redirectUnparsed(code, script, target))
  }

  const cost = bailouts.length > 0 ? await target.cost() : ''
  for (const { offset, reason } of bailouts.sort((a, b) => a.offset - b.offset)) {
    target.warn(diagnosticAt(source, offset, `${reason}, so ${cost}`, HINT))
  }
  if (!code.hasChanged()) return undefined
  const map = code.generateMap({ source: source.path, hires: 'boundary' })
  return { code: code.toString(), map: { ...map, sourcesContent: [source.text] } }
}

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
    if (typeof call !== 'string') calls.set(use, call)
    else
      bailouts.push({
        offset: use.call.start,
        reason: `this ${use.name} call ${call} and is not inlined`,
      })
  }
  if (calls.size === 0) return new Set()

  const translations = await target.translationsOf([...calls.values()])
  for (const [use, call] of calls) {
    const scope = { isStable, global: use.hidesGlobals ? 'globalThis.' : '' }
    replaceCall(code, use, emitCall(call, translations, scope))
  }
  return new Set(calls.keys())
}

/** The locale is fixed, and a catalog that is only handed to `setCatalog` need not ship. */
function dropSetCatalog(
  code: MagicString,
  { uses, isStable }: ScriptUses,
  program: Program,
  source: Source,
  target: InlineTarget,
): Set<Use> {
  const dropped = new Set<Use>()
  for (const use of uses) {
    if (use.name !== 'setCatalog' || (use.kind !== 'call' && use.kind !== 'value')) continue
    if (use.kind === 'call') {
      const given: Node[] = use.call.arguments
      replaceCall(code, use, emitNothing(given.filter(node => !isStable(node))))
      dropped.add(use)
      const specifier = given[0] && defaultImportOf(given[0], program)
      if (specifier && target.isOwnCatalog(specifier)) continue
    }
    const message = `setCatalog has no effect, because gettext.inline fixes this build to ${target.locale}`
    const hint =
      "To change the language, load another locale's build. Where requests differ in language, use createGettext."
    target.warn(diagnosticAt(source, use.node.start, message, hint))
  }
  return dropped
}

/** The module whose default export an expression names. */
function defaultImportOf(node: Node, { body }: Program): string | undefined {
  if (node.type !== 'Identifier') return undefined
  return body
    .filter(statement => statement.type === 'ImportDeclaration')
    .find(
      ({ specifiers: [first] }) =>
        first?.type === 'ImportDefaultSpecifier' && first.local.name === node.name,
    )?.source.value
}

/** `uses` are those that are left. An import goes, stays, or is pointed at the catalog. */
function rewriteImports(
  code: MagicString,
  { imports, uses, hasVueRender }: ScriptUses,
  target: InlineTarget,
  bailouts: Bailout[],
): void {
  // Where the render function is in this script, its calls are among the uses already.
  const isIdle = ({ kind }: Use): boolean =>
    kind === 'unread' || (kind === 'exposed' && hasVueRender && !target.serving)

  for (const found of imports) {
    const own = uses.filter(use => found.bindings.includes(use.binding))
    const needed = own.filter(use => !isIdle(use))
    const unused = found.bindings.filter(
      binding => dependsOnCatalog(binding.name) && !needed.some(use => use.binding === binding),
    )
    for (const use of own) if (unused.includes(use.binding)) replaceNode(code, use.node, 'void 0')
    if (dropBindings(code, found, unused)) continue
    if (!found.passesOn && needed.every(use => use.kind === 'unaffected')) continue

    replaceNode(code, found.specifier, stringLiteral(target.runtimeSpecifier))
    if (found.passesOn) {
      bailouts.push({
        offset: found.node.start,
        reason: 'calls of the functions that are passed on from here are not inlined',
      })
    }
    for (const { kind, name, node } of needed) {
      if (name === 'setCatalog') continue
      const subject = name === NAMESPACE ? 'the module' : name
      if (kind === 'value') {
        bailouts.push({
          offset: node.start,
          reason: `${subject} is passed on here, and its calls are not inlined`,
        })
      } else if (kind === 'exposed' && !target.serving) {
        bailouts.push({
          offset: node.start,
          reason: `${subject} is not inlined in a template that Vue compiles apart from its script`,
        })
      }
    }
  }
}

/** A later loader may know syntax that oxc does not. The script's calls must be translated even so. */
function redirectUnparsed(code: MagicString, fault: ScriptFault, target: InlineTarget): Bailout {
  const specifier = new RegExp(`(?<=\\b(?:from|import|require)[\\s(]*)(["'])${RUNTIME}\\1`, 'g')
  code.replace(specifier, () => stringLiteral(target.runtimeSpecifier))
  return {
    offset: fault.offset,
    reason: `this file cannot be parsed (${fault.message}) and is not inlined`,
  }
}
