// A build for one locale: find uses → read calls → emit translations → edit the script.
// This file is all that loads before the first script that imports the runtime.
import type { Feature } from '../../../feature.ts'
import { PrebakeError } from '../../../source/diagnostic.ts'
import type { CatalogStore } from '../../store.ts'
import type { InlinedLocale } from './locale.ts'

/** An import of any catalog with this query gives the runtime, fixed to the inlined locale. */
const QUERY = 'prebake-inline'

export function inline(locale: string, store: () => Promise<CatalogStore>): Feature {
  let loaded: Promise<InlinedLocale> | undefined
  const inlined = (): Promise<InlinedLocale> =>
    (loaded ??= import('./locale.ts').then(
      async ({ InlinedLocale }) => new InlinedLocale(locale, await store(), QUERY),
    ))

  return {
    prepare: async context => (await inlined()).check(context),
    rewriter: {
      mentions: /["'`]unplugin-prebake\/gettext(\/(react|vue|svelte))?["'`]/,
      isRequired: true,
      rewrite: async (editor, context) => (await inlined()).rewrite(editor, context),
      missed(reason) {
        // Its calls would show the source text, in the midst of a translated app.
        throw new PrebakeError({
          ...reason,
          message: `this file cannot be inlined for ${locale}: ${reason.message}`,
        })
      },
    },
    loader: {
      match: { query: QUERY },
      load: async (_path, _query, context) => (await inlined()).loadRuntime(context),
    },
  }
}
