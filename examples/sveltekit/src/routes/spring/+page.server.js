import seeds from '../../../data/seeds.json?search'

export const prerender = true

export async function load() {
  const { hits } = await seeds.find('spring')
  return { name: hits[0].item.name }
}
