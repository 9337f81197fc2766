// Code for a template's string and stream.
import { call, chain, quote } from '../emit/literal.ts'
import type { GeneratedModule } from '../emit/module.ts'
import { printerOf, type Binding, type Segment } from './segments.ts'

/** Gives the code that prints a binding. */
export type EmitBinding = (binding: Binding) => string

export function emitRead({ path }: Binding, module: GeneratedModule): string {
  const step = (key: string | number): string =>
    typeof key === 'number' ? `[${key}]` : /^[a-z_$][\w$]*$/i.test(key) ? key : `[${quote(key)}]`
  const [first, ...rest] = path.map(step)
  const settled = (holder: string): string => call(module.saxt('settled'), holder)
  return rest.reduce((holder, next) => `${settled(holder)}?.${next}`, `view?.${first}`)
}

/** The statement that a function of `view` starts with. */
export function emitViewCheck(module: GeneratedModule): string {
  return `${call(module.saxt('settled'), 'view')};`
}

export function emitPrint(binding: Binding, value: string, module: GeneratedModule): string {
  const name = binding.kind === 'attribute' ? [quote(binding.name)] : []
  return call(module.saxt(printerOf(binding)), value, ...name)
}

/** An expression for the whole output. */
export function emitString(segments: Segment[], emitBinding: EmitBinding): string {
  return segments.length > 0 ? chain(emitPieces(segments, emitBinding), '+') : '""'
}

/** Declares a function from a view to a stream, and gives its name. */
export function emitStream(
  segments: Segment[],
  module: GeneratedModule,
  emitBinding: EmitBinding = binding => emitPrint(binding, emitRead(binding, module), module),
): string {
  const body = emitPieces(segments, emitBinding).map(piece => `yield ${piece};`)
  const pieces = module.declare(
    'pieces',
    ['view'],
    `${emitViewCheck(module)} ${body.join(' ')}`,
    'function*',
  )
  return module.declare('stream', ['view'], `return ${module.saxt('streamOf')}(${pieces}(view));`)
}

function emitPieces(segments: Segment[], emitBinding: EmitBinding): string[] {
  const pieces: string[] = []
  let fixed = ''
  for (const segment of segments) {
    if (segment.kind === 'fixed') {
      fixed += segment.markup
      continue
    }
    if (fixed) pieces.push(quote(fixed))
    fixed = ''
    pieces.push(emitBinding(segment))
  }
  return fixed ? [...pieces, quote(fixed)] : pieces
}
