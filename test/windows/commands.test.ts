import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import manifest from '../../package.json'
import { linux, windows } from './support/systems.js'

const script = command => `node_modules/unplugin-prebake/${manifest.bin[command]}`

test('xgettext-vue takes globs with backslashes, and writes what it writes on Linux', async () => {
  const [onWindows, onLinux] = [windows.app(), linux.app()]
  await windows.run(onWindows, script('xgettext-vue'), '-o', 'po\\all.pot', 'src\\**\\*.{js,vue}')
  await linux.run(onLinux, script('xgettext-vue'), '-o', 'po/all.pot', 'src/**/*.{js,vue}')
  expect(onWindows.read('po/all.pot')).toContain('#: src/Greeting.vue:')
  expect(onWindows.read('po/all.pot')).toBe(onLinux.read('po/all.pot'))
})

test('ppend expands a glob itself, and overwrites no file whose name differs only in case', async () => {
  const project = windows.project({
    'fotos/Köln.jpg': '1',
    'fotos/b.png': '2',
    'fotos/B-OLD.png': '3',
  })
  await windows.run(project, script('ppend'), '-old', 'fotos\\*.jpg')
  await expect(windows.run(project, script('ppend'), '-old', 'fotos\\b.png')).rejects.toThrow(
    /exists/,
  )
  expect(readdirSync(project.path('fotos')).sort()).toEqual(['B-OLD.png', 'Köln-old.jpg', 'b.png'])
})
