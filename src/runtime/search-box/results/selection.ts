/** The option that Enter opens. The focus stays in the input, which names it to screen readers. */
export interface Selection {
  options(): HTMLElement[]
  selected(): HTMLElement | undefined
  /** Selects the option at a place in the list, and scrolls to it. */
  reveal(place: number): void
  /** Goes from the last option to the first, and back. */
  move(step: 1 | -1): void
}

/** No id is used twice, since a screen reader speaks only when the active option's id changes. */
let lastId = 0

export function createSelection(input: HTMLElement, list: HTMLElement): Selection {
  const options = (): HTMLElement[] => [...list.querySelectorAll<HTMLElement>('[role=option]')]
  const isSelected = (option: HTMLElement): boolean =>
    option.getAttribute('aria-selected') === 'true'

  function select(chosen: Element): void {
    for (const option of options()) option.setAttribute('aria-selected', `${option === chosen}`)
    chosen.id ||= `option-${++lastId}`
    input.setAttribute('aria-activedescendant', chosen.id)
  }

  function reveal(place: number): void {
    const option = options().at(place) ?? options()[0]
    if (!option) return
    select(option)
    option.scrollIntoView({ block: 'nearest' })
  }

  // A list that scrolls under a resting pointer gets no `mousemove`, and so keeps its selection.
  list.onmousemove = event => {
    const option = (event.target as Element).closest('[role=option]')
    if (option) select(option)
  }

  return {
    options,
    selected: () => options().find(isSelected),
    reveal,
    move: step => reveal(options().findIndex(isSelected) + step),
  }
}
