import { expect, test } from 'vitest'
import { prebuilt } from '../../support/dataset.ts'

const rowsWith = fields => ['Web cam', 'Kettle'].map(name => ({ name, ...fields }))

async function found(rows, text, settings?) {
  const { hits } = await prebuilt(rows, settings).find(text)
  return hits.map(hit => hit.item.name)
}

test.for([
  { link: 'https://cdn.example/a.webp' },
  { link: 'https://cdn.example/web/a.JPG?v=12' },
  { link: '/web/my photo.png' },
  { link: 'https://cdn.example/a.webp, https://cdn.example/b.webp' },
  { link: '/a.webp 1x, /b.webp 2x' },
  { link: 'data:image/webp;base64,AAAA' },
  { media: [{ src: '//cdn.example/a.webp' }] },
  { thumbnail: 'https://web.example/600x400' },
  { 'Image Src': 'a.webp' },
])('find passes over the image in %j', async fields => {
  expect(await found(rowsWith(fields), 'web')).toEqual(['Web cam'])
})

test.for([
  { link: 'https://example.com/web' },
  { file: 'a.webp' },
  { image: 'A spider in its web' },
  { text: 'Save it as web/a.png first' },
  { text: 'png/jpg files become a.webp when saved' },
])('but not over %j', async fields => {
  expect(await found(rowsWith(fields), 'web')).toHaveLength(2)
})

const rows = rowsWith({ media: { src: 'https://cdn.example/a.webp' } })

test.for([
  { searchInFields: ['name', 'media.src'] },
  { boost: { 'media.src': 0.5 } },
  { matchModes: { 'media.src': 'start' } },
])('nor over a field that %j names', async settings => {
  expect(await found(rows, 'webp', settings)).toHaveLength(2)
})

test('search still finds the address of an image, and suggest does not offer it', async () => {
  const dataset = prebuilt(rows)
  expect(await dataset.searchIds('webp')).toEqual([0, 1])
  expect(await dataset.suggest('we')).toEqual(['web'])
})
