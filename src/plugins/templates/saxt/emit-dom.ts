// Code for a template's DOM, which is always what its string output would parse to.
import { loadsCode } from '../../../runtime/dom/attribute-kind.ts'
import { bindAttribute } from '../../../runtime/dom/bindings.ts'
import type { Source } from '../../source/source.ts'
import { report, reportBailOut, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { call, chain, list, quote, valueName } from '../emit/literal.ts'
import type { GeneratedModule } from '../emit/module.ts'
import { findCommentBesideRoot, findWarning } from '../markup/warnings.ts'
import { fitHoles, type Fit } from '../markup/fits.ts'
import { findBailOut } from '../markup/bail-outs.ts'
import { parseTemplate } from '../markup/parse.ts'
import { findStructuralHole } from '../markup/structural-holes.ts'
import type { Template } from '../markup/template.ts'
import { planRoot } from '../plan/nodes.ts'
import { emitPrint, emitString, emitViewCheck, type EmitBinding } from './emit-output.ts'
import { printerOf, type Binding, type Segment } from './segments.ts'

/** The body of a function from `view` to DOM. `emitValue` gives the code that reads a binding. */
export function emitDom(
  segments: Segment[],
  emitValue: EmitBinding,
  compilation: Compilation,
): string {
  const { source, module } = compilation
  const bindings = segments.filter(segment => segment.kind !== 'fixed')
  const inputs = bindings.map((binding, hole) => {
    const read = emitValue(binding)
    const input = takesNodes(binding) ? call(module.saxt('childrenOf'), read) : read
    return `var ${inputName(hole)} = ${input};`
  })
  const reads = [emitViewCheck(module), ...inputs]
  const parsed = (): string => emitParsed(segments, bindings, module)

  const draft = parseTemplate(templateOf(segments, source))
  const { tree, fits } = fitHoles(draft)
  const bailOut = findStructuralHole(draft) ?? findBailOut(tree)
  // A whole page is there for its string: no fragment can hold <html>, and its scripts are meant.
  if (!draft.tags.some(({ name }) => /^(html|head|body)$/.test(name))) {
    report(compilation, findWarning(tree))
    report(compilation, findCommentBesideRoot(tree, tree.roots))
    // A script of JSON is there for the string too.
    if (bailOut && !bindings.some(({ kind }) => kind === 'json'))
      reportBailOut(compilation, bailOut)
  }
  if (bailOut) return [...reads, parsed()].join(' ')

  const values = bindings.map(
    (binding, hole) =>
      `var ${valueName(hole)} = ${emitConversion(binding, inputName(hole), module)};`,
  )
  const tests = bindings.flatMap((binding, hole) =>
    needsTest(binding, fits[hole]) ? [emitTest(binding, fits[hole], valueName(hole), module)] : [],
  )
  const escape = tests.length > 0 ? [`if (!${chain(tests, '&&')}) { ${parsed()} }`] : []
  const plan = planRoot(tree.roots, (host, { name }) => bindAttribute(host, name))
  const instance = emitInstance(plan, draft.template, 'html', module)
  return [...reads, ...values, ...escape, instance].join(' ')
}

/** The variable that holds a binding's value as the view has it. */
function inputName(hole: number): string {
  return `input${hole}`
}

function templateOf(segments: Segment[], source: Source): Template {
  const strings = ['']
  /** For each string, where its pieces start in it and in the source. */
  const pieces: { start: number; offset: number }[][] = [[]]
  const add = (markup: string, offset: number): void => {
    pieces.at(-1)!.push({ start: strings.at(-1)!.length, offset })
    strings[strings.length - 1] += markup
  }
  for (const segment of segments) {
    if (segment.kind === 'fixed') {
      add(segment.markup, segment.offset)
      continue
    }
    const isAttribute = segment.kind === 'attribute'
    if (isAttribute) add(` ${segment.name}="`, segment.offset - segment.name.length - 2)
    add('', segment.offset)
    strings.push('')
    pieces.push([])
    add(isAttribute ? '"' : '', segment.offset)
  }
  const locate = (string: number, offset: number): number => {
    const piece = pieces[string].findLast(({ start }) => start <= offset)
    return piece ? piece.offset + offset - piece.start : 0
  }
  return { source, strings, locate }
}

function emitConversion(binding: Binding, input: string, module: GeneratedModule): string {
  switch (printerOf(binding)) {
    case 'printListener':
      return input
    case 'printSrcdoc':
      return call(module.saxt('boundDocument'), input)
    case 'printBoolean':
      return call(module.saxt('boundBoolean'), input)
    case 'printChildren':
      return call(module.saxt('boundChildren'), input)
    case 'printMarkup':
      return call(module.saxt('boundMarkup'), input)
    default:
      return call(module.saxt(binding.kind === 'attribute' ? 'boundValue' : 'boundText'), input)
  }
}

/** An escaped value can change the tree only by being blank, or by being text at all. */
function needsTest({ kind }: Binding, fit: Fit): boolean {
  return kind === 'children' || fit === 'fitsVisibleText' || fit === 'fitsTable'
}

function emitTest(binding: Binding, fit: Fit, value: string, module: GeneratedModule): string {
  const test = module.dom(fit)
  return takesNodes(binding) ? call(module.saxt('allFit'), test, value) : call(test, value)
}

function takesNodes(binding: Binding): boolean {
  return printerOf(binding) === 'printChildren'
}

/** Statements that print the template, parse that, and return the result. */
function emitParsed(segments: Segment[], bindings: Binding[], module: GeneratedModule): string {
  const inputs = new Map(bindings.map((binding, hole) => [binding, inputName(hole)]))
  const listeners: string[] = []
  const markup = emitString(segments, binding => {
    const input = inputs.get(binding)!
    if (takesNodes(binding)) return call(module.saxt('markChildren'), input, 'nodes')
    if (printerOf(binding) !== 'printListener') return emitPrint(binding, input, module)
    listeners.push(list([quote(binding.name.toLowerCase()), input]))
    return call(module.saxt('listenerMark'), String(listeners.length - 1))
  })
  const tests = bindings.flatMap(binding => {
    const input = inputs.get(binding)!
    if (binding.kind === 'children') {
      return [call(module.saxt('addsNoMarkup'), takesNodes(binding) ? input : list([input]))]
    }
    if (printerOf(binding) === 'printSrcdoc') return [call(module.saxt('addsNoDocument'), input)]
    // It is not for us to vouch for such a URL.
    return loadsCode(binding.element, binding.name.toLowerCase()) ? ['false'] : []
  })
  const isSafe = tests.length > 0 ? chain(tests, '&&') : 'true'
  const parsed = call(module.saxt('parseOutput'), markup, isSafe, list(listeners), 'nodes')
  return `var nodes = new Map(); return ${parsed};`
}
