import { createCatalog, withLanguage } from '../catalog.ts'
import { mergeMessages, TEMPLATE_FORM_COUNT } from '../merge/merge.ts'
import { asAdditions, asJoined } from '../merge/partial.ts'
import type { PoFile } from '../po/entry.ts'
import { recordBuilds } from './builds.ts'
import type { Survey } from './survey.ts'

export function reviseTemplate(template: PoFile, survey: Survey): PoFile {
  const merged = revise(template, survey, TEMPLATE_FORM_COUNT)
  return survey.builds ? recordBuilds(merged, survey.builds) : merged
}

export function reviseCatalog(
  path: string,
  locale: string,
  existing: PoFile | undefined,
  survey: Survey,
): PoFile {
  const blank = !existing || existing.source.text.trim() === ''
  const { file, rule } = withLanguage(blank ? createCatalog(path, locale) : existing, locale)
  return revise(file, survey, rule.forms.length)
}

function revise(file: PoFile, { messages, coverage }: Survey, formCount: number): PoFile {
  const options = { formCount, retire: coverage === 'all', suggest: true }
  if (coverage === 'all') return mergeMessages(file, messages, options)
  const restate = coverage === 'most' ? asJoined : asAdditions
  return mergeMessages(file, restate(file, messages), options)
}
