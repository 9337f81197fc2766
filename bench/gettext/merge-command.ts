// msgmerge's job, done with the plugin's parts: merge-command CATALOG TEMPLATE OUTPUT
import { writeFileSync } from 'node:fs'
import { mergeMessages } from '../../src/plugins/gettext/merge/msgmerge/merge.ts'
import { liveEntries } from '../../src/plugins/gettext/catalog/po/entry.ts'
import { poFromBytes, poToBytes, readPoBytes } from '../../src/plugins/gettext/catalog/po/file.ts'

const [catalog, template, output] = process.argv.slice(2)
const read = (path: string) => poFromBytes(path, readPoBytes(path))
const options = { formCount: 2, retire: true, suggest: true }
writeFileSync(output, poToBytes(mergeMessages(read(catalog), liveEntries(read(template)), options)))
