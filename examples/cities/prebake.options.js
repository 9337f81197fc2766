/** The same options serve all three bundlers. */
export default {
  root: import.meta.dirname,
  gettext: { locales: ['de', 'pl'], references: 'file', check: Boolean(process.env.CI) },
  search: {
    datasets: {
      'cities.json': {
        searchInFields: ['name'],
        facets: ['country'],
        store: ['name', 'country', 'lat', 'lng'],
      },
    },
  },
}
