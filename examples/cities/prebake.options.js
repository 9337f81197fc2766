import path from 'node:path'
import { writeCities } from './write-cities.js'

await writeCities(path.join(import.meta.dirname, 'cities.csv'))

/** The same options serve all three bundlers. */
export default {
  root: import.meta.dirname,
  gettext: { locales: ['de', 'pl'], references: 'file', check: Boolean(process.env.CI) },
  search: {
    datasets: {
      'cities.csv': {
        searchInFields: ['name'],
        weight: 'population',
        facets: ['country'],
        store: ['name', 'country', 'lat', 'lng'],
      },
    },
  },
}
