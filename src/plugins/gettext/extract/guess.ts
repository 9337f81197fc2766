import { tryParseScript } from '../../source/script.ts'
import type { Kind } from './extract.ts'

/** A block, perhaps after comments. A `<template>` with a directive is a piece of markup. */
const COMPONENT_START =
  /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*<(?:template(?!\s+(?:v-|[:#@]))|script|style|i18n)[\s>]/

/** The kind of text that has no file name to go by. */
export function guessKind(text: string): Kind {
  if (COMPONENT_START.test(text)) return 'vue'
  if (/^\s*(?:<|\{\{)/.test(text)) return 'html'
  const language = (['tsx', 'ts'] as const).find(each => 'program' in tryParseScript(text, each))
  if (language) return language
  // A broken script should fail as a script, and not pass for markup with no messages.
  const markup = /\{\{|<\/\w+>/.test(text) && !/^(?:import|export|const|function) /m.test(text)
  return markup ? 'html' : 'tsx'
}
