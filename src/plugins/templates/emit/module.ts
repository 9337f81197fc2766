import type * as domHelpers from '../../../runtime/dom/compiled.ts'
import type * as saxtHelpers from '../../../runtime/saxt/compiled.ts'
import { originMark } from '../../source/map.ts'

export type DomHelper = keyof typeof domHelpers
export type SaxtHelper = keyof typeof saxtHelpers

/** Starts every name that generated code declares. A file that has it was compiled before. */
export const NAME_PREFIX = '_prebake$'

export const DOM_HELPERS = 'unplugin-prebake/internal/templates'
const SAXT_HELPERS = 'unplugin-prebake/internal/saxt'

/** Gathers what one module's generated code needs at its top level. None of it has a line break. */
export class GeneratedModule {
  /** Functions and variables, which are hoisted and do nothing until they are called. */
  readonly declarations: string[] = []
  /** What follows a variable's name: a loader may still check a TypeScript file's types. */
  readonly annotation: string
  readonly #imports = new Map<string, Set<string>>()
  #names = 0

  constructor(isTyped: boolean) {
    this.annotation = isTyped ? ': any' : ''
  }

  dom(helper: DomHelper): string {
    return this.#import(DOM_HELPERS, helper)
  }

  saxt(helper: SaxtHelper): string {
    return this.#import(SAXT_HELPERS, helper)
  }

  /** A mark to put in front of generated code, which maps it to this offset in the source. */
  at(offset: number): string {
    return originMark(offset)
  }

  uniqueName(stem: string): string {
    return `${NAME_PREFIX}${stem}${++this.#names}`
  }

  /** Declares a function, and gives its name. */
  declare(stem: string, parameters: string[], body: string, keyword: string = 'function'): string {
    const name = this.uniqueName(stem)
    // The minifier of webpack 5.114 can lose the call of a function that has no parameter.
    const declared = parameters.length > 0 ? parameters : ['_']
    const list = declared.map(parameter => parameter + this.annotation).join(', ')
    this.declarations.push(`${keyword} ${name}(${list}) { ${body} }`)
    return name
  }

  imports(format: 'module' | 'commonjs'): string {
    const statements = [...this.#imports].map(([specifier, helpers]) => {
      const list = (link: string): string =>
        [...helpers].map(helper => helper + link + NAME_PREFIX + helper).join(', ')
      return format === 'module'
        ? `import { ${list(' as ')} } from "${specifier}"; `
        : `var { ${list(': ')} } = require("${specifier}"); `
    })
    return statements.join('')
  }

  #import(specifier: string, helper: string): string {
    this.#imports.set(specifier, (this.#imports.get(specifier) ?? new Set<string>()).add(helper))
    return NAME_PREFIX + helper
  }
}
