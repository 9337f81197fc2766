// The setters of `value` on form controls. Each sets what the control shows and submits, and also
// what `form.reset()` brings back.
import { setWord } from './attributes.ts'
import { attributeText, isAbsent } from './text.ts'

/** Where the value is data that nobody sees, `false` is a word. In a text field it is nothing. */
export function setInputValue(input: Element, name: string, value: unknown): void {
  const isLeftOut =
    value === false && !/^(checkbox|hidden|radio)$/.test((input as HTMLInputElement).type)
  setWord(input, name, isLeftOut ? null : value)
}

/** Decides again about `false` once the input's type is final, unless a later value has replaced it. */
export function settleFalseValue(input: Element, name: string, value: unknown): void {
  if (value !== false) return
  if ((input.getAttribute(name) ?? 'false') === 'false') setInputValue(input, name, value)
}

/** For a `<textarea>` or an `<output>`. */
export function setDefaultValue(element: Element, name: string, value: unknown): void {
  if (isAbsent(value)) return
  const control = element as HTMLTextAreaElement
  control.value = control.defaultValue = attributeText(value, name)
}

/** For a `<select>`. One that is `multiple` takes a list. */
export function setChoice(element: Element, name: string, value: unknown): void {
  if (value == null) return
  const select = element as HTMLSelectElement
  const isList = select.multiple && typeof value === 'object' && Symbol.iterator in value
  const values = isList ? [...(value as Iterable<unknown>)] : [value]
  const texts = new Set(values.map(item => attributeText(item, name)))
  const options = [...select.options]
  const matches = options.filter(option => texts.has(option.value))
  // As in `value=${isEditing && id}`, where no option stands for `false`.
  if (value === false && matches.length === 0) return

  const chosen = new Set(select.multiple ? matches : matches.slice(0, 1))
  for (const option of options) option.toggleAttribute('selected', chosen.has(option))
  // An option that a script has selected or unselected takes no notice of its attribute.
  if (select.multiple) for (const option of options) option.selected = chosen.has(option)
  else select.selectedIndex = options.indexOf(matches[0])
}
