import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  hideLineFeeds,
  restoreLineFeeds,
} from '../../../../src/runtime/search/engine/line-feeds.ts'

test('any bytes come back from a form that has no line feed', () => {
  const byte = fc.oneof(fc.constantFrom(0x0a, 0x0d, 0xfe, 0xff), fc.nat(255))
  const property = fc.property(fc.array(byte), bytes => {
    const hidden = hideLineFeeds(Uint8Array.from(bytes))
    expect([...hidden]).not.toContain(0x0a)
    expect([...restoreLineFeeds(hidden)]).toEqual(bytes)
  })
  fc.assert(property, { seed: 1 })
})
