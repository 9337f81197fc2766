import { shallowRef } from 'vue'
import { currentCatalog, onLocaleChange } from '../current.ts'
import { translatorsFor } from '../translate.ts'
import type { Translators } from '../types.ts'

let translators: Translators | undefined

/**
 * The translating functions. A template, a `computed` or a watcher that calls one runs again when
 * the language changes. It may be called outside a component too.
 *
 * @example
 * const { $gettext } = useGettext()
 */
export function useGettext(): Translators {
  return (translators ??= reactiveTranslators())
}

function reactiveTranslators(): Translators {
  const changes = shallowRef({})
  onLocaleChange(() => (changes.value = {}))
  // Reading the ref is what makes Vue note who is asking.
  return translatorsFor(() => changes.value && currentCatalog())
}
