// Text that depends on more than a count. A component that calls `useGettext` may call these too.
import { $gettext, $pgettext, getLocale } from 'unplugin-prebake/gettext'

export function euros(amount: number) {
  return amount.toLocaleString(getLocale(), { style: 'currency', currency: 'EUR' })
}

export function arrival(day: Date) {
  const date = day.toLocaleDateString(getLocale(), { dateStyle: 'long' })
  return $gettext('Your order arrives on %{date}.', { date })
}

export function courier(name: string, gender?: 'female' | 'male') {
  if (gender === 'female') return $pgettext('female', 'Your courier is %{name}.', { name })
  if (gender === 'male') return $pgettext('male', 'Your courier is %{name}.', { name })
  return $gettext('Your courier is %{name}.', { name })
}

export function stop(n: number) {
  const category = new Intl.PluralRules(getLocale(), { type: 'ordinal' }).select(n)
  return {
    zero: $pgettext('ordinal: zero', 'Yours is the %{n}th stop.', { n }),
    one: $pgettext('ordinal: one', 'Yours is the %{n}st stop.', { n }),
    two: $pgettext('ordinal: two', 'Yours is the %{n}nd stop.', { n }),
    few: $pgettext('ordinal: few', 'Yours is the %{n}rd stop.', { n }),
    many: $pgettext('ordinal: many', 'Yours is the %{n}th stop.', { n }),
    other: $pgettext('ordinal: other', 'Yours is the %{n}th stop.', { n }),
  }[category]
}
