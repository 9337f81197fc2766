const WORDS = `the a of to and in is for not with this your be on or cannot failed please new all no
  file files server site user account password certificate domain name address port key token log
  save delete create update enable disable select enter open close upload download restart check
  configuration settings request response error warning status version backup node group record
  successfully invalid required current default remote local secure private public empty unknown
  connection permission directory environment notification provider template schedule history search
  message language session network storage process service access change import export review preview`.split(
  /\s+/,
)

/** Numbers from 0 up to a bound, the same on every run. */
export function createRandom(seed) {
  return bound => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
    return Math.floor((seed / 2 ** 32) * bound)
  }
}

export function word(random) {
  return WORDS[random(WORDS.length)]
}

/** Distinct messages: mostly labels of a few words, and now and then a sentence. */
export function createMessages(count, random) {
  const messages = new Set()
  while (messages.size < count) {
    const length = 2 + random(random(4) === 0 ? 16 : 4)
    const text = Array.from({ length }, () => word(random)).join(' ')
    messages.add(text[0].toUpperCase() + text.slice(1))
  }
  return [...messages]
}
