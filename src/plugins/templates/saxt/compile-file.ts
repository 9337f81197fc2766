import { SourceMap, type SourceMapSegment } from 'magic-string'
import type { Compiled } from '../../feature.ts'
import { errorAt, type Warn } from '../../source/diagnostic.ts'
import { MEGABYTE, readSource } from '../../source/read.ts'
import { positionAt, type Source } from '../../source/source.ts'
import { report } from '../compilation.ts'
import { GeneratedModule } from '../emit/module.ts'
import type { SaxtOptions } from '../options.ts'
import { emitDom } from './emit-dom.ts'
import { emitPrint, emitRead, emitStream, emitString, type EmitBinding } from './emit-output.ts'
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

  const read: EmitBinding = binding => startLine(binding.offset) + emitRead(binding)
  const print: EmitBinding = binding =>
    startLine(binding.offset) + emitPrint(binding, emitRead(binding), module)
  const dom = module.declare('dom', ['view'], emitDom(segments, read, compilation))
  const string = module.declare('string', ['view'], `return ${emitString(segments, print)};`)
  const stream = emitStream(segments, module, binding => `(${print(binding)})`)
  const statements = [
    module.imports('module'),
    ...module.declarations,
    `export { ${dom} as default, ${string} as renderToString, ${stream} as renderToStream };`,
  ]
  return { ...mapLines(statements.map(code => startLine(0) + code).join(''), source), templates: 1 }
}

/** Starts a line of code that comes from this offset. Literals have no line break to confuse it. */
function startLine(offset: number): string {
  return `\n${offset}:`
}

function mapLines(marked: string, source: Source): Pick<Compiled, 'code' | 'map'> {
  const lines = marked.split('\n').slice(1)
  const mappings = lines.map((text): SourceMapSegment[] => {
    const { line, column } = positionAt(source, parseInt(text))
    return [[0, 0, line - 1, column - 1]]
  })
  const map = new SourceMap({ sources: [source.path], names: [], mappings })
  return {
    code: lines.map(text => `${text.slice(text.indexOf(':') + 1)}\n`).join(''),
    map: () => ({ ...map, sourcesContent: [source.text] }),
  }
}
