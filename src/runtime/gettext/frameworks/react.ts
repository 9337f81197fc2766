import { useMemo, useSyncExternalStore } from 'react'
import { currentCatalog, currentSelection, onLocaleChange } from '../current.ts'
import { translatorsFor } from '../translate.ts'
import type { Translators } from '../types.ts'

/**
 * The translating functions, for a component that renders again when the language changes. They
 * are new after each change, so they can be the dependencies of `useMemo` and `useEffect`.
 *
 * @example
 * const { $gettext } = useGettext()
 */
export function useGettext(): Translators {
  const selection = useSyncExternalStore(onLocaleChange, currentSelection, currentSelection)
  return useMemo(() => translatorsFor(currentCatalog), [selection])
}
