const MODIFIERS = ['Control', 'Meta', 'Alt']

/** Has each of the shortcuts focus the input, and shows the first in `hint`. */
export function addShortcuts(
  given: string | string[] | false,
  input: HTMLInputElement,
  hint: HTMLElement,
): void {
  const shortcuts = [given || []].flat().map(spell)
  if (shortcuts.length === 0) return
  input.setAttribute('aria-keyshortcuts', shortcuts.join(' '))
  hint.textContent = hintFor(shortcuts[0])
  focusOn(shortcuts, new WeakRef(input))
}

/** Spells a shortcut as `aria-keyshortcuts` does. `Mod` is ⌘ on Apple's devices, and else Ctrl. */
function spell(shortcut: string): string {
  const mod = /Mac|iP/.test(navigator.platform) ? 'Meta' : 'Control'
  return shortcut.replace(/mod\+/i, `${mod}+`).replace(/ctrl\+/i, 'Control+')
}

function hintFor(shortcut: string): string {
  return shortcut
    .replace('Meta+', '⌘')
    .replace('Control', 'Ctrl')
    .replace(/\+(?=.)/g, ' ')
}

/** The page holds the input weakly, so a box that is removed needs no cleaning up. */
function focusOn(shortcuts: string[], target: WeakRef<HTMLInputElement>): void {
  addEventListener('keydown', function listener(event) {
    const input = target.deref()
    if (!input) return removeEventListener('keydown', listener)
    const isFree = !event.defaultPrevented && !isTyping(event)
    if (isFree && input.offsetWidth > 0 && shortcuts.some(shortcut => isPressed(shortcut, event))) {
      event.preventDefault()
      input.focus()
      input.select()
    }
  })
}

function isTyping(event: KeyboardEvent): boolean {
  const target = event.composedPath()[0] as HTMLElement
  const isEditable = target.isContentEditable || target.matches?.('input,textarea,select')
  return isEditable && !event.ctrlKey && !event.metaKey
}

function isPressed(shortcut: string, event: KeyboardEvent): boolean {
  const held = shortcut.toUpperCase().split(/\+(?=.)/)
  const key = held.pop()!
  // A Russian keyboard has no K, so there the key in its place counts.
  const typed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace('Key', '')
  // Some keyboards need Shift for a sign such as the slash.
  const modifiers = /[A-Z]/.test(key) ? [...MODIFIERS, 'Shift'] : MODIFIERS
  return (
    typed?.toUpperCase() === key &&
    modifiers.every(name => event.getModifierState(name) === held.includes(name.toUpperCase()))
  )
}
