import type { Program } from 'oxc-parser'
import { Script } from '../../source/analysis/script.ts'
import { blank, joinScripts, type Component } from '../../source/blocks.ts'
import { findMarkupComments } from './comments.ts'
import type { Keywords } from './keywords.ts'
import { searchScript, searchTree } from './script.ts'
import { inTextOrder, relocated, type Site } from './site.ts'

/** Searches a Svelte, Astro or MDX file: first its scripts, whose imports its markup can use. */
export function searchComponent(component: Component, keywords: Keywords): Site[] {
  const { source, scripts, browserScripts, markup } = component
  const joined = joinScripts(source, scripts)
  const inScripts = searchScript(joined.source.text, joined.language, keywords)

  const inBrowserScripts = browserScripts.flatMap(({ start, end, language }) =>
    relocated(
      offset => start + offset,
      () => searchScript(source.text.slice(start, end), language, keywords).sites,
    ),
  )

  let { text } = source
  for (const { start, end } of [...scripts, ...browserScripts]) {
    text = text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end)
  }
  const program = { type: 'Program', body: markup, start: 0, end: text.length } as Program
  const comments = findMarkupComments(text)
  const inMarkup = searchTree(new Script(text, 'ts', { program, comments }), inScripts.keywords)
  return inTextOrder([...inScripts.sites, ...inBrowserScripts, ...inMarkup.sites])
}
