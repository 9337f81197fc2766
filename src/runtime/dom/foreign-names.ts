// A parser reads attribute names in lower case, and then restores the letter case and the namespaces
// that SVG and MathML need. This does the same for the keys of a spread, which no parser sees.
import { SVG_NAMESPACE } from './namespaces.ts'

/** From "adjust SVG attributes" in the HTML standard. */
const SVG_NAMES =
  'attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan'

let svgNames: Map<string, string> | undefined

/**
 * Takes a name in lower case, and gives it as a parser would. One that has a namespace is also added
 * to the element, because `setAttribute` finds such an attribute but cannot make one.
 */
export function prepareForeignName(element: Element, name: string): string {
  const namespace = namespaceOf(name)
  if (namespace) element.setAttributeNS(namespace, name, '')
  if (element.namespaceURI !== SVG_NAMESPACE)
    return name === 'definitionurl' ? 'definitionURL' : name
  svgNames ??= new Map(SVG_NAMES.split(' ').map(cased => [cased.toLowerCase(), cased]))
  return svgNames.get(name) ?? name
}

function namespaceOf(name: string): string | undefined {
  if (/^xlink:(actuate|arcrole|href|role|show|title|type)$/.test(name)) {
    return 'http://www.w3.org/1999/xlink'
  }
  if (/^xml:(lang|space)$/.test(name)) return 'http://www.w3.org/XML/1998/namespace'
  return /^xmlns(:xlink)?$/.test(name) ? 'http://www.w3.org/2000/xmlns/' : undefined
}
