import { gettext } from 'unplugin-prebake/gettext'
import plants from '../../data/plants.json?search'
import { renderToString } from '../lib/badge.saxt'

export async function load() {
  const { hits } = await plants.find('lavender')
  return { label: gettext('Best match'), badge: renderToString(hits[0].item) }
}
