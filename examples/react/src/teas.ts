import { $gettext } from 'unplugin-prebake/gettext'

export interface Tea {
  /** A function, since a string made here would stay in the language that it was made in. */
  name(): string
  price: number
}

export const teas: Tea[] = [
  { name: () => $gettext('Green tea with mint'), price: 6.5 },
  { name: () => $gettext('Smoked black tea'), price: 12 },
  { name: () => $gettext('Pu-erh from 1985'), price: 1234.5 },
]
