import { prebuilt, TINY_SHARDS } from '../../../support/dataset.ts'

/** What `find` gives in a dataset of these rows, with the records of its hits as `items`. */
export async function ask(rows, text, settings = {}, options = {}) {
  const result = await prebuilt(rows, settings, TINY_SHARDS).find(text, options)
  return { ...result, items: result.hits.map(hit => hit.item) }
}

export const ranked = async (...args) => (await ask(...args)).items
