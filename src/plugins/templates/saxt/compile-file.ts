import type { Compiled } from '../../feature.ts'
import { errorAt, type Warn } from '../../source/diagnostic.ts'
import { joinStretches, originMark, splitAtMarks } from '../../source/map.ts'
import { MEGABYTE, readSource } from '../../source/read.ts'
import { report } from '../compilation.ts'
import { GeneratedModule } from '../emit/module.ts'
import type { SaxtOptions } from '../options.ts'
import { emitDom } from './emit-dom.ts'
import {
  emitPrint,
  emitRead,
  emitStream,
  emitString,
  emitViewCheck,
  type EmitBinding,
} from './emit-output.ts'
import { readTemplate } from './reader.ts'

/** Dense markup becomes many times its size in code, which the bundler then has to parse. */
const MAX_BYTES = MEGABYTE

/** Turns a `.saxt` file into a module with three renderers, each of which tree-shakes. */
export function compileSaxtFile(path: string, options: SaxtOptions, warn: Warn): Compiled {
  const { text } = readSource(path, MAX_BYTES)
  const source = { path, text: text.replace(/\r\n?/g, '\n') }
  const module = new GeneratedModule(false)
  const compilation = { source, module, warn }
  const segments = readTemplate(source.text, options, {
    error: ({ offset, message, hint }) => errorAt(source, offset, message, hint),
    warn: problem => report(compilation, problem),
  })

  const read: EmitBinding = binding => startLine(binding.offset) + emitRead(binding, module)
  const print: EmitBinding = binding =>
    startLine(binding.offset) + emitPrint(binding, emitRead(binding, module), module)
  const dom = module.declare('dom', ['view'], emitDom(segments, read, compilation))
  const string = module.declare(
    'string',
    ['view'],
    `${emitViewCheck(module)} return ${emitString(segments, print)};`,
  )
  const stream = emitStream(segments, module, binding => `(${print(binding)})`)
  const statements = [
    module.imports('module'),
    ...module.declarations,
    `export { ${dom} as default, ${string} as renderToString, ${stream} as renderToStream };`,
  ]
  const code = statements.map(statement => startLine(0) + statement).join('')
  return joinStretches(splitAtMarks(code, 0), source)
}

/** Starts a line of code that comes from this offset. */
function startLine(offset: number): string {
  return `\n${originMark(offset)}`
}
