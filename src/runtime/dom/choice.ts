// A <select> chooses an option by itself as soon as it has one, which is before its holes are filled.
// It would keep that choice, whatever options came before it and whatever became `disabled`.

/** The option to show to `chooseAgain` once the holes are filled. */
export function choiceOf(select: Element | null | undefined): HTMLOptionElement | undefined {
  const { options, selectedIndex } = (select ?? {}) as Partial<HTMLSelectElement>
  return options?.[selectedIndex!]
}

export function chooseAgain(option: HTMLOptionElement | undefined): void {
  if (!option?.selected || option.defaultSelected) return
  // Setting `selected` would do too, but would have the option ignore its attribute from then on.
  option.defaultSelected = true
  option.defaultSelected = false
}
