// Each peer is set to do our job: every word must match, at the start of a word, in any field.
// `build` and `restore` give an index, `save` its text, and `search` the row numbers of the hits.

export const peers = {
  async MiniSearch(fields) {
    const { default: MiniSearch } = await import('minisearch')
    return {
      build(rows) {
        const index = new MiniSearch({ fields })
        rows.forEach((row, id) => index.add({ ...row, id }))
        return index
      },
      save: index => JSON.stringify(index),
      restore: text => MiniSearch.loadJSON(text, { fields }),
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
    const create = () => new Index({ tokenize: 'forward', encoder: new Encoder({ dedupe: false }) })
    return {
      build(rows) {
        const index = create()
        rows.forEach((row, id) => index.add(id, fields.map(field => row[field]).join(' ')))
        return index
      },
      save(index) {
        const lines = []
        index.export((key, data) => void lines.push(key, data))
        return lines.join('\n')
      },
      restore(text) {
        const index = create()
        const lines = text.split('\n')
        for (let line = 0; line < lines.length; line += 2)
          index.import(lines[line], lines[line + 1])
        return index
      },
      search: (index, query, limit) => index.search(query, { limit }),
    }
  },

  async Orama(fields) {
    const orama = await import('@orama/orama')
    const schema = Object.fromEntries(fields.map(field => [field, 'string']))
    const create = () => orama.create({ schema, sort: { enabled: false } })
    return {
      // It keeps the records in its index.
      hasRecords: true,
      build(rows) {
        const index = create()
        rows.forEach((row, id) => orama.insert(index, { ...row, id: String(id) }))
        return index
      },
      save: index => JSON.stringify(orama.save(index)),
      restore(text) {
        const index = create()
        orama.load(index, JSON.parse(text))
        return index
      },
      search: (index, term, limit) =>
        orama.search(index, { term, limit, threshold: 0 }).hits.map(hit => Number(hit.id)),
    }
  },
}
