// Markup that means something in JSX or in another library, and nothing in `html`.
import { ErrorCodes, html as names } from 'parse5'
import { htmlNameFor, isControlState } from '../../../runtime/dom/attribute-kind.ts'
import { isHole } from '../../../runtime/dom/markers.ts'
import { HTML_NAMESPACE } from './elements.ts'
import type { Problem } from './template.ts'
import { inSource, type Attribute, type ElementNode, type Tree } from './tree.ts'

/** The first such habit. `wrapper` is the element that `svg` or `mathml` puts around its markup. */
export function findForeignMarkup(tree: Tree, wrapper?: ElementNode): Problem | undefined {
  let found = emptyTag(tree) ?? (wrapper && htmlInWrapper(tree, wrapper))
  for (const element of tree.elements) {
    found ??= component(element, tree)
    for (const attribute of element.attributes) found ??= attributeHabit(attribute, element, tree)
  }
  return inSource(tree, found)
}

function emptyTag({ errors, markup }: Tree): Problem | undefined {
  const closes = errors.some(({ code }) => code === ErrorCodes.missingEndTagName)
  const offset = closes ? markup.indexOf('<>') : -1
  if (offset < 0) return undefined
  return {
    offset,
    message: '<> is text in HTML',
    hint: 'Leave it out: several roots give a fragment.',
  }
}

function htmlInWrapper({ roots: [, outside] }: Tree, wrapper: ElementNode): Problem | undefined {
  if (outside?.kind !== 'element') return undefined
  const [language, holder] = wrapper.name === 'svg' ? ['SVG', 'foreignObject'] : ['MathML', 'mtext']
  return {
    offset: outside.offset ?? 0,
    message: `<${outside.name}> ends the ${language} content, so it and what follows it are HTML`,
    hint: `Put <${holder}> around it, or use the html tag.`,
  }
}

function component({ name, namespace, offset }: ElementNode, tree: Tree): Problem | undefined {
  if (offset === undefined || namespace !== HTML_NAMESPACE) return undefined
  const written = tree.markup.slice(offset + 1, offset + 1 + name.length)
  if (!/^[A-Z][a-z][\w.]*$/.test(written)) return undefined
  const isKnown = names.getTagID(name) !== names.TAG_ID.UNKNOWN
  const effect = isKnown ? `HTML's own <${name}>` : 'an unknown HTML element'
  return {
    offset,
    message: `<${written}> is ${effect}, not a component`,
    hint: `Call a component in a hole, as in \${${written}(props)}, and write elements in lower case.`,
  }
}

function attributeHabit(
  { name, parts, offset, endOffset }: Attribute,
  element: ElementNode,
  { markup }: Tree,
): Problem | undefined {
  if (offset === undefined) return undefined
  const written = markup.slice(offset, offset + name.length)
  const found = (message: string, hint: string): Problem => ({ offset, message, hint })

  const htmlName = htmlNameFor(written)
  if (htmlName) return found(`${written} is a name from JSX`, `Write ${htmlName}.`)
  if (/^(innerhtml|innertext|textcontent)$/.test(name)) {
    const hint = `Put the value between the tags, or write .${written}=\${…}.`
    return found(`${written} is a property, and does nothing as an attribute`, hint)
  }
  if (parts.some(isHole)) return undefined
  if (name.startsWith('{') || /^[^=]*=\s*\{/.test(markup.slice(offset, endOffset))) {
    return found('braces alone are text here', 'Write ${…} for a value, or put quotes around text.')
  }
  if (/^[.?]\w/.test(name) || isControlState(element.name, name)) {
    const hint = `Write ${written}=\${…}, even for a constant.`
    return found(`${written} takes effect only with a value in a hole`, hint)
  }
  return undefined
}
