import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { pluralFormsOf } from '../../../../../src/plugins/gettext/catalog/plural/locales.ts'
import { createGettext } from '../../../../../src/runtime/gettext/index.ts'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText, featureFor } from '../../ship/inline/support.js'

const COUNTS = [0, 1, 2, 4, 11, 21, 102, 2 ** 32 + 1]

test.each([
  ['fr', 'file'],
  ['de', 'file'],
  ['ru', 'file'],
  ['ar', 'file'],
  ['fr', 'untranslated'],
])("in %s, a count picks the form of %j that GNU's ngettext picks", async (locale, id) => {
  const rule = pluralFormsOf(locale)
  const forms = Array.from({ length: Number(/\d/.exec(rule)) }, (_, index) => `form ${index}`)
  const file = `${locale}/LC_MESSAGES/app`
  const project = temporaryProject({
    [`${file}.po`]: catalogText(locale, rule, [{ id: 'file', plural: 'files', forms }]),
  })
  execFileSync('msgfmt', [`${file}.po`, '-o', `${file}.mo`], { cwd: project.root })
  // glibc translates nothing in a locale called C, and a machine may have no other: this renames it.
  symlinkSync('/usr/lib/locale/C.utf8', project.path('en_US.UTF-8'))
  const folders = { LOCPATH: project.root, TEXTDOMAINDIR: project.root }
  const env = { ...process.env, ...folders, LC_ALL: 'en_US.UTF-8', LANGUAGE: locale }
  const gnu = n => String(execFileSync('ngettext', ['-d', 'app', id, 'files', String(n)], { env }))

  const { $ngettext } = createGettext(await featureFor(project).importCatalog(`${file}.po`))
  expect(COUNTS.map(n => $ngettext(id, 'files', n))).toEqual(COUNTS.map(gnu))
})
