import { tryParseScript } from '../../source/script.ts'
import type { Kind } from './extract.ts'

/** The kind of text that has no file name to go by. */
export function guessKind(text: string): Kind {
  if (/^\s*<template\s+(?:v-|[:#@])/.test(text)) return 'html'
  if (/^\s*(?:<!--[^]*?-->\s*)*<(?:template|script|style|i18n)[\s>]/.test(text)) return 'vue'
  if (/^\s*(?:<|\{\{)/.test(text)) return 'html'
  const language = (['tsx', 'ts'] as const).find(each => 'program' in tryParseScript(text, each))
  return (
    language ??
    (/\{\{[^]*\}\}|<\/\w+>/.test(text) && !/^(?:import|export) /m.test(text) ? 'html' : 'tsx')
  )
}
