import type { Plugin } from 'rollup'
import { BYTE_ORDER_MARK, needsByteOrderMark } from '../byte-order-mark.ts'
import { NAME } from '../requests.ts'

/** Marks IIFE and UMD output as UTF-8. It is minified by now, and its source maps are made. */
export const classicScriptsPlugin: Plugin = {
  name: `${NAME}:classic-scripts`,
  generateBundle({ format }, bundle) {
    if (format !== 'iife' && format !== 'umd') return
    for (const file of Object.values(bundle)) {
      if (file.type === 'chunk' && needsByteOrderMark(file.code)) {
        file.code = BYTE_ORDER_MARK + file.code
      }
    }
  },
}
