// Braces that look like a binding, and are printed as they are.
import type { Problem } from '../markup/template.ts'

/** What stands in a pair of braces. Not the `\p{L}` of a pattern, nor the `{{a}}` of a client library. */
const BRACED = /(?<![\\{$%]|\\\w)\{((?:[^{}'"]|'[^']*'|"[^"]*")*)\}/g
const PATH = /^[\p{ID_Start}_$][\p{ID_Continue}$.[\]-]*$/u
/** A path or a string, and then a call or an operator. An object has a colon or a comma there. */
const EXPRESSION =
  /^\s*(?:[!(]|(?:[\p{ID_Continue}$.[\]]+|'[^']*'|"[^"]*")\s*(?:[(?+*/%|&=!<>]|-\s))/u
/** Listeners, and the directives of Alpine, Vue and htmx, hold code with braces of its own. */
const HOLDS_CODE = /^(?:on|[@:]|(?:x|v|hx)-)/i

/** For an attribute whose value, without its quotes, is no binding. */
export function findBracesInValue(
  name: string,
  value: string,
  offset: number,
): Problem | undefined {
  for (const [braced, inside] of value.matchAll(BRACED)) {
    if (PATH.test(inside)) {
      return {
        offset,
        message: 'only a whole value can be a binding, so these braces are printed as they are',
        hint: 'Put the whole text in the view, and write name={path}.',
      }
    }
    const mayBeMeant = braced !== value && HOLDS_CODE.test(name)
    if (EXPRESSION.test(inside) && !mayBeMeant) {
      return {
        offset,
        message: `${braced} is not a path, so it is printed as it is`,
        hint: `Work the value out in the view, and write ${name}={path}.`,
      }
    }
  }
  return undefined
}

/** Braces between tags are most often text, but not around a call such as `$gettext('Hi')`. */
export function findCallInText(text: string, offset: number): Problem | undefined {
  const index = text.search(/(?<!\{)\{\s*\$\w+\(/)
  if (index < 0) return undefined
  return {
    offset: offset + index,
    message: 'braces between tags are text, so this call is printed as it is',
    hint: 'Make the call in the view, and write textContent={path} on the element.',
  }
}
