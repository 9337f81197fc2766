import { createSubscriber } from 'svelte/reactivity'
import type { Readable } from 'svelte/store'
import { currentCatalog, onLocaleChange } from '../current.ts'
import { translatorsFor } from '../translate.ts'
import type { Translators } from '../types.ts'

/**
 * The translating functions. Markup, a `$derived` or an effect that calls one runs again when the
 * language changes. A component in legacy mode does not follow calls, so this is also a store.
 *
 * @example
 * const { gettext } = useGettext()
 */
export function useGettext(): Translators & Readable<Translators> {
  const track = createSubscriber(onLocaleChange)
  const translators = translatorsFor(() => {
    track()
    return currentCatalog()
  })
  return {
    ...translators,
    subscribe(run) {
      run(translators)
      return onLocaleChange(() => run(translators))
    },
  }
}
