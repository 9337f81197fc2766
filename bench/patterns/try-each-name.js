/**
 * The search without an index, made as quick as it readily can be: `indexOf` finds the places
 * worth trying, a name is dropped at its first match, and ranking makes no comparison.
 * It takes names with distinct values, and counts UTF-16 units.
 */
export function tryEachName(pairs) {
  return query => {
    const bySkipped = []
    for (const pair of pairs) {
      const skipped = firstMatch(pair[0], query)
      if (skipped >= 0) (bySkipped[skipped] ??= []).push(pair[1])
    }
    return [].concat(...bySkipped.filter(Boolean))
  }
}

function firstMatch(name, query) {
  for (let index = 0, skipped = 0; index < name.length; index++) {
    const part = name[index]
    if (typeof part !== 'string') {
      if (matches(name, index, 0, query)) return skipped
      skipped++
      continue
    }
    for (let at = part.indexOf(query[0]); at >= 0; at = part.indexOf(query[0], at + 1)) {
      if (matches(name, index, at, query)) return skipped + at
    }
    skipped += part.length
  }
  return -1
}

function matches(name, index, at, query) {
  let consumed = 0
  for (; index < name.length && consumed < query.length; index++, at = 0) {
    const part = name[index]
    if (typeof part === 'string') {
      while (at < part.length && consumed < query.length) {
        if (part.charCodeAt(at++) !== query.charCodeAt(consumed++)) return false
      }
    } else {
      const match = part.exec(query.slice(consumed))
      if (!match) return false
      consumed += match[0].length
    }
  }
  return consumed === query.length
}
