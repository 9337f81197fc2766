import type { Compiler } from 'webpack'
import { BYTE_ORDER_MARK, needsByteOrderMark } from '../byte-order-mark.ts'
import { NAME } from '../requests.ts'

/** Marks the scripts of a library for browsers as UTF-8, unless they are modules. */
export function addByteOrderMarks(compiler: Compiler): void {
  const { Compilation, sources } = compiler.webpack
  // This comes after minifying and after the source maps, which must not count the mark.
  const stage = Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING + 1
  compiler.hooks.thisCompilation.tap(NAME, compilation => {
    const { output, externalsPresets } = compiler.options
    if (!output.library || output.module || !externalsPresets.web) return
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      for (const { name, source } of compilation.getAssets()) {
        if (!/\.c?js(?:\?|$)/.test(name) || !needsByteOrderMark(String(source.source()))) continue
        compilation.updateAsset(name, new sources.ConcatSource(BYTE_ORDER_MARK, source))
      }
    })
  })
}
