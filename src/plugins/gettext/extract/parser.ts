import path from 'node:path'
import { positionAt } from '../../source/source.ts'
import { extract } from './extract.ts'
import { guessKind } from './guess.ts'
import { DEFAULT_KEYWORDS, resolveKeywords, type Keywords, type KeywordSpecs } from './keywords.ts'
import { keyOf } from '../catalog/message.ts'

export type { KeywordSpec, KeywordSpecs } from './keywords.ts'

export interface ParsedMessage {
  /** The lines on which it is used, counted from 1. */
  line: number[]
  plural?: string
  /** Only where it has a context. */
  msgctxt?: string
  /** Only where it has a context, since its key is then `msgctxt + '\u0004' + msgid`. */
  msgid?: string
}

/**
 * Finds the messages in a Vue component, a template or a script.
 *
 * @example
 * new Parser().parse(`<template>{{ $t('Hello') }}</template>`) // { Hello: { line: [1] } }
 */
export class Parser {
  readonly #keywords: Keywords

  /** @param keywordspec Takes the place of the default keywords, as in `{ __: [0], __n: [0, 1] }`. */
  constructor(keywordspec: KeywordSpecs = DEFAULT_KEYWORDS) {
    this.#keywords = resolveKeywords(keywordspec)
  }

  /** The messages by their text. Calls with no constant text are left out; a syntax error throws. */
  parse(template: string): Record<string, ParsedMessage> {
    if (typeof template !== 'string') throw new TypeError('Parser.parse takes a string')
    const source = { path: path.resolve('template'), text: template }
    const messages = new Map<string, ParsedMessage>()
    for (const occurrence of extract(source, guessKind(template), this.#keywords).occurrences) {
      const { context, id, plural, offset } = occurrence
      const message = messages.get(keyOf(occurrence)) ?? { line: [] }
      const { line } = positionAt(source, offset)
      if (message.line.at(-1) !== line) message.line.push(line)
      if (plural !== undefined) message.plural ??= plural
      if (context !== undefined) Object.assign(message, { msgctxt: context, msgid: id })
      messages.set(keyOf(occurrence), message)
    }
    return Object.fromEntries(messages)
  }
}
