import { readFile, type Manifest } from '../../runtime/search/engine/format.ts'
import { restoreLineFeeds } from '../../runtime/search/engine/line-feeds.ts'
import type { Asset } from '../feature.ts'
import { stemmerCode } from './languages.ts'

export interface ExtensionsCode {
  /** The exports of the runtime that the expression refers to. */
  imports: string[]
  /** An object of the runtime's type `Extensions`. */
  expression: string
}

/** The code that an index needs beyond the core of the runtime, by what its root says of it. */
export function extensionsFor(root: Asset): ExtensionsCode {
  const manifest: Manifest = JSON.parse(readFile(restoreLineFeeds(root.bytes)).strings[0])
  const { language, facetTypes, html, synonyms, maxWeight, hasCompounds, hasUnspaced } = manifest
  const hasLanguage = language !== undefined
  const probers = namesOf({
    stemProbes: hasLanguage,
    gramProbes: hasUnspaced,
    compoundProbes: hasCompounds,
    synonymProbes: synonyms.length > 0,
  })
  const others = namesOf({
    segment: hasUnspaced,
    markStopWords: hasLanguage,
    mendEndings: hasLanguage,
    typosInStem: hasLanguage,
    isByChance: hasLanguage,
    literals: manifest.hasLiterals,
    weighting: maxWeight > 0,
    refineByFacets: facetTypes.length > 0,
    amountReader: facetTypes.some(({ kind }) => kind !== 'text'),
    visibleText: html !== undefined,
  })
  const stemmer = language ? [`stemmer: ${stemmerCode(language)}`] : []
  const properties = [`probers: [${probers.join(', ')}]`, ...others, ...stemmer]
  return { imports: [...probers, ...others], expression: `{ ${properties.join(', ')} }` }
}

function namesOf(isNeeded: Record<string, boolean>): string[] {
  return Object.keys(isNeeded).filter(name => isNeeded[name])
}
