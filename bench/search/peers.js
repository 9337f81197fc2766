// Each peer is set to do our job: every word must match, at the start of a word, in any field.
// `build` gives an index, `save` its text, and `search` the row numbers of the hits.

export const peers = {
  async MiniSearch(fields) {
    const { default: MiniSearch } = await import('minisearch')
    return {
      build(rows, storeFields) {
        const index = new MiniSearch({ fields, storeFields })
        rows.forEach((row, id) => index.add({ ...row, id }))
        return index
      },
      save: index => JSON.stringify(index),
      search: (index, query, limit) =>
        index
          .search(query, { prefix: true, combineWith: 'AND' })
          .slice(0, limit)
          .map(hit => hit.id),
    }
  },

  // Its Document class searches each field apart, so the fields are joined in one Index.
  async FlexSearch(fields) {
    const { Index, Encoder } = await import('flexsearch')
    return {
      build(rows) {
        const index = new Index({ tokenize: 'forward', encoder: new Encoder({ dedupe: false }) })
        rows.forEach((row, id) => index.add(id, fields.map(field => row[field]).join(' ')))
        return index
      },
      search: (index, query, limit) => index.search(query, { limit }),
    }
  },
}
