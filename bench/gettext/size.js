import { gzipSync } from 'node:zlib'
import { bundle } from '../../test/support/bundle.js'
import { printTable, verdict } from '../support/report.js'

export async function benchSize(project) {
  const rows = []
  for (const names of ['{ $gettext, $ngettext }', '{ $gettext, $ngettext, setCatalog }']) {
    project.write('size.js', `export ${names} from 'unplugin-prebake/gettext'`)
    const { code } = await bundle(project, 'size.js', { plugin: false, minify: true })
    const bytes = gzipSync(code).length
    rows.push({ imports: names, bytes, target: verdict(bytes, { atMost: 700 }) })
  }
  printTable('The runtime, minified and gzipped', rows)
}
