// One printer for each kind of binding. An attribute's printer gives its leading space too.
import { escapeText } from '../dom/escape.ts'
import { isListener } from '../dom/listeners.ts'
import { isRaw } from '../dom/raw.ts'
import { inertUrl } from '../dom/url.ts'
import { childrenOf } from './children.ts'
import { boundBoolean, boundMarkup, boundText, boundValue, jsonOf } from './values.ts'

export function printAttribute(value: unknown, name: string): string {
  return printNamed(name, boundValue(value))
}

export function printBoolean(value: unknown, name: string): string {
  return printNamed(name, boundBoolean(value))
}

export function printUrl(value: unknown, name: string): string {
  const url = boundValue(value)
  return printNamed(name, url && inertUrl(url, name.toLowerCase()))
}

export function printSrcdoc(value: unknown, name: string): string {
  const text = boundValue(value)
  return printNamed(name, isRaw(value) ? text : text && escapeText(text))
}

/** A listener has no place in a string, but text where one belongs is refused here too. */
export function printListener(value: unknown, name: string): string {
  isListener(name, value)
  return ''
}

export function printText(value: unknown): string {
  return escapeText(boundText(value))
}

/** A parser drops the line feed that follows `<pre>` or `<textarea>`, so the text's own gets a twin. */
export function printLeadingText(value: unknown): string {
  const text = printText(value)
  return text.startsWith('\n') ? `\n${text}` : text
}

/** JSON has a `<` only inside a string, where an escape keeps it from ending the `<script>`. */
export function printJson(value: unknown): string {
  return (jsonOf(value) ?? 'null').replaceAll('<', '\\u003c')
}

export function printChildren(value: unknown): string {
  return typeof value === 'string' ? value : childrenOf(value).map(boundMarkup).join('')
}

/** For `children` in a `<script>` or a `<style>`, where a list is data and not content. */
export function printMarkup(value: unknown): string {
  return boundMarkup(value)
}

function printNamed(name: string, text: string | undefined): string {
  return text === undefined ? '' : ` ${name}="${escapeText(text)}"`
}
