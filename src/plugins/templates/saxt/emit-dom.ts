// Code for a template's DOM, which is always what its string output would parse to.
import type { Source } from '../../source/source.ts'
import { report, reportUncompiled, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { call, chain, list, quote, valueName } from '../emit/literal.ts'
import type { GeneratedModule } from '../emit/module.ts'
import { findDoubt } from '../markup/doubts.ts'
import { loadsCode } from '../markup/elements.ts'
import { fitHoles, type Fit } from '../markup/fits.ts'
import { findObstacle } from '../markup/obstacles.ts'
import { parseTemplate } from '../markup/parse.ts'
import { findSteeringHole } from '../markup/steering.ts'
import type { Template } from '../markup/template.ts'
import { planRoot } from '../plan/nodes.ts'
import { emitPrint, emitString, type EmitBinding } from './emit-output.ts'
import { printerOf, type Binding, type Segment } from './segments.ts'

/** The body of a function from `view` to DOM. `emitValue` gives the code that reads a binding. */
export function emitDom(
  segments: Segment[],
  emitValue: EmitBinding,
  compilation: Compilation,
): string {
  const { source, module } = compilation
  const bindings = segments.filter(segment => segment.kind !== 'fixed')
  const reads = bindings.map((binding, hole) => `var ${inputName(hole)} = ${emitValue(binding)};`)
  const parsed = (): string => `return ${emitParsed(segments, bindings, module)};`

  const draft = parseTemplate(templateOf(segments, source))
  const { tree, fits } = fitHoles(draft)
  const obstacle = findSteeringHole(draft) ?? findObstacle(tree)
  // A whole page is there for its string: no fragment can hold <html>, and its scripts are meant.
  if (!draft.tags.some(({ name }) => /^(html|head|body)$/.test(name))) {
    report(compilation, findDoubt(tree))
    if (obstacle) reportUncompiled(compilation, obstacle)
  }
  if (obstacle) return [...reads, parsed()].join(' ')

  const values = bindings.map(
    (binding, hole) =>
      `var ${valueName(hole)} = ${emitConversion(binding, inputName(hole), module)};`,
  )
  const tests = bindings.flatMap((binding, hole) =>
    needsTest(binding, fits[hole]) ? [call(module.dom(fits[hole]), valueName(hole))] : [],
  )
  const escape = tests.length > 0 ? [`if (!${chain(tests, '&&')}) ${parsed()}`] : []
  const instance = emitInstance(planRoot(tree.roots), 'guarded', module)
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

function emitParsed(segments: Segment[], bindings: Binding[], module: GeneratedModule): string {
  const inputs = new Map(bindings.map((binding, hole) => [binding, inputName(hole)]))
  const listeners: string[] = []
  const markup = emitString(segments, binding => {
    const input = inputs.get(binding)!
    if (printerOf(binding) !== 'printListener') return emitPrint(binding, input, module)
    listeners.push(list([quote(binding.name.toLowerCase()), input]))
    return call(module.saxt('listenerMark'), String(listeners.length - 1))
  })
  const tests = bindings.flatMap(binding => {
    const input = inputs.get(binding)!
    if (binding.kind === 'children') return [call(module.saxt('addsNoMarkup'), input)]
    if (printerOf(binding) === 'printSrcdoc') return [call(module.saxt('addsNoDocument'), input)]
    // It is not for us to vouch for such a URL.
    return loadsCode(binding.element, binding.name.toLowerCase()) ? ['false'] : []
  })
  const isSafe = tests.length > 0 ? chain(tests, '&&') : 'true'
  return call(module.saxt('parseOutput'), markup, isSafe, list(listeners))
}
