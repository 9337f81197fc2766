// Decides what becomes of a script's imports of the runtime, once its calls are inlined. An import
// goes where nothing needs it, and is pointed at the locale's catalog where something still translates.
import type { Editor } from '../../../source/editor.ts'
import { quote } from '../../../source/literal.ts'
import type { Bailout, InlineTarget } from './target.ts'
import { dependsOnLocale, hasVueRender, type RuntimeImport, type RuntimeUse } from './uses.ts'

/** Gives the ways in which functions leave the script. */
export function redirectImport(
  editor: Editor,
  found: RuntimeImport,
  target: InlineTarget,
): Bailout[] {
  const { script } = editor
  const left = found.uses.filter(({ node }) => !editor.isRemoved(node))
  // Where the render function is in this script, its calls are among the uses already.
  const isIdle = ({ kind }: RuntimeUse): boolean =>
    kind === 'unread' || (kind === 'exposed' && hasVueRender(script) && !target.serving)
  const isHookCall = ({ kind, name }: RuntimeUse): boolean =>
    kind === 'call' && name === 'useGettext'
  const needed = left.filter(use => !isIdle(use) && !isHookCall(use))

  // With all its calls inlined, a component has no language to follow.
  if (needed.length === 0) {
    for (const { node } of left.filter(isHookCall)) editor.replace(script.callOf(node)!, ['({})'])
  }
  for (const { name, node } of left.filter(isIdle)) {
    const isNeeded = needed.some(use => use.name === name || use.name === undefined)
    if (isNeeded || editor.isRemoved(node) || (name === undefined && needed.length > 0)) continue
    const parent = script.parentOf(node)
    const key = parent.type === 'Property' && parent.shorthand ? `${script.textOf(node)}: ` : ''
    editor.replace(node, [`${key}void 0`])
  }
  if (editor.dropUnused(found, dependsOnLocale) || needed.length === 0) return []
  if (target.fixedRuntime) pointAt(quote(target.fixedRuntime), found, editor)
  return needed.flatMap(use => bailoutFor(use, target.serving) ?? [])
}

function pointAt(
  specifier: string,
  { node, literal, isBundled }: RuntimeImport,
  editor: Editor,
): void {
  if (isBundled) return editor.overwrite(literal, specifier)
  // Node cannot load a catalog, so the module has to come by a way that the bundler sees.
  if (editor.script.isCommonJs) return editor.replace(node, [`require(${specifier})`])
  const name = `_prebake$gettext${node.start}`
  editor.prepend(`import * as ${name} from ${specifier}; `)
  editor.replace(node, [name])
}

/** A call that stays has had its warning already, and only a translating function needs the messages. */
function bailoutFor({ kind, name, node }: RuntimeUse, serving: boolean): Bailout | undefined {
  if (name === 'setCatalog' || name === 'getLocale' || name === 'getDirection') return undefined
  const subject = name ?? 'the module'
  if (kind === 'value') {
    const reason = `${subject} is passed on here, and its calls are not inlined`
    return { offset: node.start, reason }
  }
  if (kind !== 'exposed' || serving) return undefined
  const reason = `${subject} is not inlined in a template that Vue compiles apart from its script`
  return { offset: node.start, reason }
}

const IMPORTED = /(?<=\b(?:from|import|require)[\s(]*)(["'])unplugin-prebake\/gettext(?:\/\w+)?\1/g

/** A later loader may know syntax that oxc does not. The script's calls must be translated even so. */
export function redirectUnparsed(editor: Editor, { fixedRuntime }: InlineTarget): Bailout[] {
  const { fault, text } = editor.script
  if (!fault || !fixedRuntime) return []
  for (const { 0: literal, index } of text.matchAll(IMPORTED)) {
    editor.overwrite({ start: index, end: index + literal.length }, quote(fixedRuntime))
  }
  const reason = `this file cannot be parsed (${fault.message}) and is not inlined`
  return [{ offset: fault.offset, reason }]
}
