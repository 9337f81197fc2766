import { useMemo, useSyncExternalStore } from 'react'
import {
  catalogOf,
  currentCatalog,
  currentSelection,
  onLocaleChange,
  type Selection,
} from '../current.ts'
import { translatorsFor } from '../translate.ts'
import type { Translators } from '../types.ts'

let mounted = 0
let atFirstMount: Selection

/**
 * The translating functions, for a component that renders again when the language changes. They
 * are new after each change, so they can be the dependencies of `useMemo` and `useEffect`.
 *
 * @example
 * const { $gettext } = useGettext()
 */
export function useGettext(): Translators {
  const selection = useSyncExternalStore(subscribe, currentSelection, serverSelection)
  return useMemo(
    () =>
      translatorsFor(
        selection === currentSelection() ? currentCatalog : () => catalogOf(selection),
      ),
    [selection],
  )
}

function subscribe(onChange: () => void): () => void {
  if (mounted++ === 0) atFirstMount = currentSelection()
  const unsubscribe = onLocaleChange(onChange)
  return () => {
    mounted--
    unsubscribe()
  }
}

/** A Suspense boundary may hydrate after a switch, and must first match what the server sent. */
function serverSelection(): Selection {
  return mounted > 0 ? atFirstMount : currentSelection()
}
