import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { PartialPatternTree } from '../../../src/runtime/patterns/index.ts'
import { bruteForce } from './brute-force.js'

const treeOf = (...names) => new PartialPatternTree(names.map((name, index) => [name, index]))

describe('matching', () => {
  const order = treeOf(['Order ID', /^\d+/, ' of ', /^[A-Z]/])

  test.each(['Order', 'der', 'Order ID', 'ID7', 'r ID2024 o', '42', '42 of Z', 'of ', 'Q'])(
    '%j is part of a name',
    query => {
      expect(order.search(query)).toEqual([0])
      expect(order.has(query)).toBe(true)
    },
  )

  test.each(['order', 'Odr', 'IDx', 'ID of', '42 of ZZ', 'an Order'])('%j is not', query => {
    expect(order.search(query)).toEqual([])
    expect(order.has(query)).toBe(false)
  })

  test('a query does not run on from one name into the next', () => {
    expect(treeOf(['ab'], ['cd']).has('bc')).toBe(false)
    expect(treeOf(['ab'], ['cd']).has('b\0')).toBe(false)
  })

  test('the empty query finds every value, and nothing in an empty tree', () => {
    expect(treeOf(['b'], [/^a/], []).search('')).toEqual([0, 1, 2])
    expect(treeOf().search('')).toEqual([])
    expect(treeOf().has('')).toBe(false)
  })

  test('has looks down every branch', () => {
    expect(treeOf([/^\d/, 'a'], ['1b']).has('1b')).toBe(true)
  })

  test('a long and repetitive name is found by a query as long', () => {
    const tree = treeOf(['a'.repeat(200_000), /^\d/])
    expect(tree.search(`${'a'.repeat(199_999)}7`)).toEqual([0])
    expect(tree.has('a'.repeat(200_001))).toBe(false)
  })
})

describe('a regex part', () => {
  test.each(['g', 'y', 'gy'])(
    'with the flags %s answers alike each time, and is untouched',
    flags => {
      const digits = new RegExp('^\\d+', flags)
      digits.lastIndex = 1
      const tree = treeOf(['page ', digits])
      expect([1, 2, 3].map(() => tree.search('page 12'))).toEqual([[0], [0], [0]])
      expect(digits.lastIndex).toBe(1)
    },
  )

  test('keeps its own flags beside another with the same source', () => {
    expect(treeOf([/^a/], [/^a/i]).search('A')).toEqual([1])
  })

  test('matches only where the query has got to', () => {
    expect(treeOf([/^\d+/m, '\n1']).has('x\n1')).toBe(false)
    expect(treeOf([/^a|b/, 'b']).has('xb')).toBe(false)
  })

  test('may match nothing', () => {
    expect(treeOf(['colo', /^u?/, 'r']).has('color')).toBe(true)
  })

  test('matches as a whole and gives nothing back', () => {
    expect(treeOf(['#', /^\d{3}/]).has('#12')).toBe(false)
    expect(treeOf(['#', /^\d+/, '0%']).has('#10%')).toBe(false)
  })
})

describe('results', () => {
  test('come by the fewest characters skipped, then in the order of adding', () => {
    expect(treeOf(['abcd'], ['xcd'], ['cdcd'], ['acd']).search('cd')).toEqual([2, 1, 3, 0])
  })

  test('count a regex, or an emoji, as one character', () => {
    expect(treeOf(['abx'], ['😀x'], [/^\d{4}/, 'x'], ['x']).search('x')).toEqual([3, 1, 2, 0])
  })

  test('hold a value once, placed by its best name', () => {
    const tree = new PartialPatternTree([
      [['unsorted'], 'a'],
      [['resort'], 'b'],
      [['sort'], 'a'],
    ])
    expect(tree.search('sort')).toEqual(['a', 'b'])
  })

  test('may be values of any kind', () => {
    const values = [undefined, null, 0, NaN, '', [['x'], 1], {}, {}]
    expect(new PartialPatternTree(values.map(value => [['x'], value])).search('x')).toEqual(values)
  })
})

describe('adding names', () => {
  const first = [['ab'], [['an array'], 'as a value']]
  const second = [[/^b/], 2]

  test('the constructor takes one list, any iterable, or separate pairs', () => {
    const both = [2, first[1]]
    expect(new PartialPatternTree([first, second]).search('b')).toEqual(both)
    expect(new PartialPatternTree(new Map([first, second])).search('b')).toEqual(both)
    expect(new PartialPatternTree(first, second).search('b')).toEqual(both)
  })

  test('the constructor tells one pair from a list of one', () => {
    expect(new PartialPatternTree(first).search('b')).toEqual([first[1]])
    expect(new PartialPatternTree([first]).search('b')).toEqual([first[1]])
    expect(new PartialPatternTree().search('')).toEqual([])
  })

  test('a tree takes more names after optimize', () => {
    const tree = treeOf(['ab'])
    tree.optimize()
    tree.optimize()
    tree.addSequences([[['b'], 1]])
    expect(tree.search('b')).toEqual([1, 0])
  })

  test.each([
    [[['id', /\d+/], 1], 'a regex that starts with ^, not /\\d+/'],
    [[['id', 7], 1], 'a regex that starts with ^, not 7'],
    [['id', 1], 'whose name is an array'],
    [undefined, 'whose name is an array'],
  ])('%j is refused and leaves no trace', (pair, message) => {
    const tree = treeOf(['a'])
    expect(() => tree.addSequence(pair)).toThrow(TypeError)
    expect(() => tree.addSequence(pair)).toThrow(message)
    tree.addSequence([['b'], 2])
    expect(tree.search('')).toEqual([0, 2])
    expect(tree.has('id')).toBe(false)
  })

  test('a query that is not a string is refused', () => {
    expect(() => treeOf(['1']).search(1)).toThrow('A query must be a string, not 1')
    expect(() => treeOf(['1']).has(null)).toThrow('A query must be a string, not null')
  })
})

describe('against a brute-force matcher', () => {
  const text = maxLength =>
    fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'A', '1', '2', '\n', '\0', '😀'), maxLength })
  const regexes = [
    /^\d+/,
    /^\d/g,
    /^\d*/y,
    /^\d+$/m,
    /^a+/,
    /^a+/i,
    /^ab|1/,
    /^[ab]{2}/,
    /^./u,
    /^(?=b)/,
  ]
  const regex = fc.constantFrom(...regexes)
  const pair = fc.tuple(fc.array(fc.oneof(text(7), regex), { maxLength: 4 }), fc.nat(70))

  function expectAgreement(tree, pairs, query) {
    const expected = bruteForce(pairs)(query)
    expect(tree.search(query)).toEqual(expected)
    expect(tree.has(query)).toBe(expected.length > 0)
  }

  test('search and has agree with it', () => {
    const pairs = fc.array(pair, { maxLength: 80, size: 'max' })
    const property = fc.property(pairs, fc.array(text(6), { minLength: 5 }), (pairs, queries) => {
      const tree = new PartialPatternTree(pairs)
      for (const query of queries) expectAgreement(tree, pairs, query)
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test('they agree while adding and searching take turns', () => {
    const steps = fc.array(fc.oneof(pair, text(4)), { maxLength: 80, size: 'max' })
    const property = fc.property(steps, steps => {
      const tree = new PartialPatternTree()
      const pairs = []
      for (const step of steps) {
        if (typeof step === 'string') {
          expectAgreement(tree, pairs, step)
        } else {
          tree.addSequence(step)
          pairs.push(step)
        }
      }
    })
    fc.assert(property, { seed: 2, numRuns: 200 })
  })

  test('they agree on long names that differ only late', () => {
    const long = fc.string({ unit: fc.constantFrom(...'aaaaaaab'), maxLength: 70, size: 'max' })
    const property = fc.property(fc.array(long, { minLength: 1 }), fc.nat(20), (names, from) => {
      const pairs = names.map((name, index) => [[name], index])
      const tree = new PartialPatternTree(pairs)
      for (const name of names) expectAgreement(tree, pairs, name.slice(from))
    })
    fc.assert(property, { seed: 3, numRuns: 60 })
  })
})
