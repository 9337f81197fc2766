// In facon and saxt, values are spliced into the markup before it is parsed. A hole is structural
// where even plain text in it could change the tree, so that no one prototype serves every call.
import { TABLE_PARTS } from './elements.ts'
import { locateHole, type Problem } from './template.ts'
import { placesIn, type Place, type Tree } from './tree.ts'

/** `draft` is the template parsed with every hole as text. */
export function findStructuralHole(draft: Tree): Problem | undefined {
  const { template, markup } = draft
  const places = Array.from(template.strings.slice(1), (): Place[] => [])
  for (const place of placesIn(draft)) places[place.hole].push(place)
  const structural = structuralAttributes(draft)
  const hasCdata = markup.includes('<![CDATA[')

  const hole = places.findIndex(([place, ...copies], index) => {
    // It is a name, or is in a tag that the parser drops.
    if (!place) return true
    // It could complete a tag, a character reference, a line ending or the end of a CDATA section.
    if (hasCdata || /<\/?\w*$|&#?\w*$|\r$/.test(template.strings[index])) return true
    // A parser reopens no more than three formatting elements whose attributes are equal.
    if (copies.length > 0) return true
    const { node, attribute } = place
    if (!attribute) return node.kind === 'comment' && !markup.startsWith('<!--', node.offset)
    return attribute.name === 'is' || structural.has(`${node.name} ${attribute.name}`)
  })
  if (hole < 0) return undefined
  const message = 'this value can change what the parser builds'
  return { offset: locateHole(template, hole), message }
}

/** The attributes that a parser acts on as it meets them, each as `element attribute`. */
function structuralAttributes(draft: Tree): Set<string> {
  const elements = draft.elements
  const areSeveral = (name: string, attribute: string): boolean =>
    elements.filter(
      element => element.name === name && element.attributes.some(own => own.name === attribute),
    ).length > 1
  return new Set([
    'annotation-xml encoding',
    'option disabled',
    'select size',
    // Only a hidden input may stay among a table's rows.
    ...(draft.tags.some(({ name }) => TABLE_PARTS.has(name)) ? ['input type'] : []),
    // Of a group, only one stays selected, checked or open.
    ...(areSeveral('option', 'selected') ? ['option selected'] : []),
    ...(areSeveral('input', 'checked') ? ['input type', 'input name', 'input checked'] : []),
    ...(areSeveral('details', 'open') ? ['details name', 'details open'] : []),
  ])
}
