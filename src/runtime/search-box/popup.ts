import { addStyles } from './styles.ts'

/** With less room than this below the field, the popup opens above it if there is more there. */
const LEAST_ROOM = 200

/**
 * Makes the function that opens and closes `popup`. It opens at `field`, in the top layer, where
 * nothing clips it or covers it. `onLeave` is called when the visitor turns to something else.
 */
export function createPopup(
  popup: HTMLElement,
  field: HTMLElement,
  root: ShadowRoot,
  onLeave: () => void,
): (isOpen: boolean) => void {
  const position = addStyles(root, '')
  let listening: AbortController | undefined

  function place(): void {
    const { top, bottom, left, right, width } = field.getBoundingClientRect()
    const isRightToLeft = getComputedStyle(field).direction === 'rtl'
    const start = isRightToLeft ? document.documentElement.clientWidth - right : left
    // The visual viewport ends where a phone's keyboard starts.
    const below = visualViewport!.offsetTop + visualViewport!.height - bottom
    const side =
      below < Math.min(LEAST_ROOM, top)
        ? `bottom:calc(100% - ${top}px);--room:${top}px`
        : `top:${bottom}px;--room:${below}px`
    position.replaceSync(`#popup{--start:${start}px;--field:${width}px;${side}}`)
  }

  function leaveIfOutside(event: Event): void {
    if (!event.composedPath().includes(root.host)) onLeave()
  }

  // A move of the focus within the shadow root does not reach its host.
  root.host.addEventListener('focusout', event => {
    // On a phone, putting the keyboard away to see more results takes the focus too.
    if ((event as FocusEvent).relatedTarget || !matchMedia('(pointer:coarse)').matches) onLeave()
  })

  return isOpen => {
    listening?.abort()
    popup.hidden = !isOpen
    // Safari before 17 has no top layer, and shows the popup by its z-index.
    if (popup.isConnected) popup.togglePopover?.(isOpen)
    if (!isOpen) return
    const options = { capture: true, signal: (listening = new AbortController()).signal }
    addEventListener('pointerdown', leaveIfOutside, options)
    addEventListener('scroll', place, options)
    visualViewport!.addEventListener('resize', place, options)
    place()
  }
}
