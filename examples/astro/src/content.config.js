import { glob } from 'astro/loaders'
import { defineCollection } from 'astro:content'

export const collections = {
  guide: defineCollection({ loader: glob({ base: 'src/content/guide', pattern: '**/*.md' }) }),
}
