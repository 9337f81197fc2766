/** Arrows walk from the search box through the commands and cities; Escape leads back. */
export function handleKey(event: KeyboardEvent): void {
  const stops = [...document.querySelectorAll<HTMLElement>('#query, .command, .city')]
  const [input, first] = stops
  const place = stops.indexOf(document.activeElement as HTMLElement)

  if (event.isComposing) return
  if (event.key === 'ArrowDown' && place >= 0) stops[place + 1]?.focus()
  else if (event.key === 'ArrowUp' && place > 0) stops[place - 1].focus()
  else if (event.key === 'Enter' && place === 0) first?.click()
  else if (event.key === 'Escape' && place !== 0) input.focus()
  else return
  event.preventDefault()
}

/** Redraws without losing the keyboard's place: the focus goes back to the element's successor. */
export function keepingFocus<Result>(redraw: () => Result): Result {
  const focused = document.activeElement
  const result = redraw()
  if (focused && !focused.isConnected) {
    const successor = document.getElementById(focused.id)
    const isUsable = successor && !successor.matches(':disabled')
    const target = isUsable ? successor : document.getElementById('query')
    target?.focus()
  }
  return result
}
