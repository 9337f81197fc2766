// A form control works out its state as soon as it can, which is before its holes are filled.
// These functions have it think again.

/** The option that a `<select>` chose by itself, to show to `chooseAgain` once the holes are filled. */
export function choiceOf(select: Element | null | undefined): HTMLOptionElement | undefined {
  const { options, selectedIndex } = (select ?? {}) as Partial<HTMLSelectElement>
  return options?.[selectedIndex!]
}

/** A `<select>` keeps its first choice, whatever options come before it or become `disabled`. */
export function chooseAgain(option: HTMLOptionElement | undefined): void {
  const select = option?.closest('select')
  // Until a late `multiple` was set, each option marked as selected unselected the one before it.
  for (const marked of select?.multiple ? select.options : []) {
    if (marked.defaultSelected && !marked.selected) marked.selected = true
  }
  if (!option?.selected || option.defaultSelected) return
  // Setting `selected` would do too, but would have the option ignore its attribute from then on.
  option.defaultSelected = true
  option.defaultSelected = false
  // Firefox takes no notice of that, so there the other way is used where the choice may be wrong.
  const isListBox = select && (select.multiple || select.size > 1)
  const mayBeWrong = isListBox || option.index > 0 || option.matches(':disabled')
  if (option.selected && mayBeWrong) option.selected = false
}

/** Any change to its `value` attribute has an `<input>` fit its value to its type and limits anew. */
export function resetValue(input: Element): void {
  const value = input.getAttribute('value')
  input.setAttribute('value', value ? '' : '0')
  if (value === null) input.removeAttribute('value')
  else input.setAttribute('value', value)
}
