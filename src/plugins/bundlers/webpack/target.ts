import type { Compiler } from 'webpack'
import type { Graph } from '../../feature.ts'

export function targetOf({ options: { externalsPresets } }: Compiler): Graph['target'] {
  return externalsPresets.node && !externalsPresets.web ? 'server' : 'client'
}

/** A dev server is a watch that keeps its output in memfs, or one that the command line marks. */
export function isDevServer(compiler: Compiler): boolean {
  const inMemory = '__vol' in (compiler.outputFileSystem ?? {})
  return compiler.watchMode && (inMemory || Boolean(process.env.WEBPACK_SERVE))
}
