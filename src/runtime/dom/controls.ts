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
  if (!option || !select) return
  // Until a late `multiple` was set, each option marked as selected unselected the one before it.
  for (const marked of select.multiple ? select.options : []) {
    if (marked.defaultSelected && !marked.selected) marked.selected = true
  }
  if (!option.selected || option.defaultSelected) return
  const isListBox = select.multiple || select.size > 1
  const wanted = isListBox ? -1 : [...select.options].findIndex(isEnabled)
  if (option.index === wanted) return
  // This asks for a new choice. To make one would have the option ignore its attribute from then on.
  option.defaultSelected = true
  option.defaultSelected = false
  // Firefox takes no notice of that, and WebKit counts each <optgroup> as an option.
  if (isListBox && option.selected) option.selected = false
  if (!isListBox && select.selectedIndex !== wanted) select.selectedIndex = wanted
}

function isEnabled(option: HTMLOptionElement): boolean {
  return !option.disabled && !option.closest('optgroup')?.disabled
}

/** Any change to its `value` attribute has an `<input>` fit its value to its type and limits anew. */
export function resetValue(input: Element): void {
  const value = input.getAttribute('value')
  input.setAttribute('value', value ? '' : '0')
  if (value === null) input.removeAttribute('value')
  else input.setAttribute('value', value)
}
