import { createGettext } from 'unplugin-prebake/gettext'
import { useData } from 'vitepress'
import de from '../../locales/de.po'
import pl from '../../locales/pl.po'

/** VitePress prerenders many pages at once, so each one needs functions of its own. */
export function useGettext() {
  return createGettext({ de, pl }[useData().lang.value])
}
