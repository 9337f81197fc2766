/** With less room than this below the field, the popup opens above it if there is more there. */
const LEAST_ROOM = 200

export interface Popup {
  /** Holds the popup's place. A strict Content Security Policy allows no `style` attribute. */
  sheet: CSSStyleSheet
  toggle(isOpen: boolean): void
}

/** Keeps `popup` at `field` while it is open. In the top layer, nothing clips it or covers it. */
export function createPopup(popup: HTMLElement, field: HTMLElement): Popup {
  const sheet = new CSSStyleSheet()
  let following: AbortController | undefined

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
    sheet.replaceSync(`.popup{--start:${start}px;--field:${width}px;${side}}`)
  }

  function toggle(isOpen: boolean): void {
    following?.abort()
    popup.hidden = !isOpen
    // Safari before 17 has no top layer, and shows the popup by its z-index.
    if (popup.isConnected) popup.togglePopover?.(isOpen)
    if (!isOpen) return
    const options = { capture: true, signal: (following = new AbortController()).signal }
    addEventListener('scroll', place, options)
    visualViewport!.addEventListener('resize', place, options)
    place()
  }

  return { sheet, toggle }
}
