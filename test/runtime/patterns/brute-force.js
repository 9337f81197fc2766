/** What `PartialPatternTree.search` means, found by trying every start in every name. */
export function bruteForce(pairs) {
  const names = pairs.map(([name, value]) => ({
    tokens: name.flatMap(part => (typeof part === 'string' ? Array.from(part) : [part])),
    value,
  }))
  return query => {
    const fewestSkipped = new Map(names.map(({ value }) => [value, Infinity]))
    for (const { tokens, value } of names) {
      for (let start = 0; start <= tokens.length; start++) {
        if (start < fewestSkipped.get(value) && matches(tokens.slice(start), query)) {
          fewestSkipped.set(value, start)
        }
      }
    }
    return [...fewestSkipped]
      .filter(([, skipped]) => skipped < Infinity)
      .sort(([, a], [, b]) => a - b)
      .map(([value]) => value)
  }
}

function matches([token, ...rest], query) {
  if (query === '') return true
  if (token === undefined) return false
  if (typeof token === 'string') {
    return query.startsWith(token) && matches(rest, query.slice(token.length))
  }
  const match = new RegExp(token).exec(query)
  return match?.index === 0 && matches(rest, query.slice(match[0].length))
}
