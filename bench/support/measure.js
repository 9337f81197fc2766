export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** The milliseconds that `work` takes. */
export async function time(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/**
 * Runs each contender (name → function that returns a figure) once a round, and gives each one's
 * median. The order turns every round, so that drift in the machine's speed falls on all alike.
 */
export async function interleave(contenders, { rounds = 7, warmUp = 1 } = {}) {
  const names = Object.keys(contenders)
  const figures = new Map(names.map(name => [name, []]))
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(turn + round) % names.length]
      const figure = await contenders[name]()
      if (round >= warmUp) figures.get(name).push(figure)
    }
  }
  return Object.fromEntries(names.map(name => [name, median(figures.get(name))]))
}
