import { describe, expect, test } from 'vitest'
import { searchInDataReturnIds, SearchUniverse } from '../../../../src/runtime/search/index.ts'
import { prebuilt } from '../../../support/dataset.ts'

const owners = [
  { _id: 'o1', name: 'Horvat', town: 'Celje' },
  { _id: 'o2', name: 'Zupan', town: 'Koper' },
  { _id: 'o3', name: 'Luna', town: 'Koper' },
]
const pets = [
  { _id: 'p1', owner: 'o1', name: 'Luna', kind: 'cat' },
  { _id: 'p2', owner: 'o1', name: 'Max', kind: 'dog' },
  { _id: 'p3', owner: 'o1', name: 'Tom', kind: 'cat' },
  { _id: 'p4', owner: 'o2', name: 'Zupan', kind: 'cat' },
  { _id: 'p5', owner: 'o2', name: 'Pika', kind: 'hen' },
  { _id: 'p6', owner: 'nobody', name: 'Stray', kind: 'cat' },
]
const petSpec = { dontSearchInFields: ['owner'] }
const linkedTo = { collectionName: 'owners', foreignKeyGetter: pet => pet.owner }

/** The owners' ids, and each linked result as `owner matchedIn items`. */
function outline(universe, query) {
  const results = universe.searchUniversally(query)
  return [
    results.owners.map(owner => owner._id).join(' '),
    ...results.pets.map(({ primary, matchedIn, linked }) =>
      [primary._id, matchedIn, ...linked.map(pet => pet._id)].join(' '),
    ),
  ]
}

describe.for([
  ['arrays', items => items],
  ['prebuilt datasets', (items, spec?) => prebuilt(items, spec).load()],
])('a universe of %s', ([, load]) => {
  async function create() {
    const universe = new SearchUniverse()
    universe.registerCollection('pets', { spec: petSpec, linkedTo })
    universe.registerCollection('owners')
    universe.loadCollection('pets', await load(pets, petSpec))
    universe.loadCollection('owners', await load(owners))
    return universe
  }

  test('gives owners as records, and linked items under their owner', async () => {
    expect((await create()).searchUniversally('horvat max')).toEqual({
      owners: [owners[0]],
      pets: [{ primary: owners[0], linked: [pets[1]], matchedIn: 'both', hasNegation: false }],
    })
  })

  test.for([
    ['max', ['o1', 'o1 linked p2']],
    ['celje', ['o1', 'o1 primary p1 p2 p3']],
    ['cat', ['o1 o2', 'o1 linked p1 p3', 'o2 linked p4']],
    ['tom cat', ['o1', 'o1 linked p3']],
    ['tom max', ['o1', 'o1 linked p2 p3']],
    ['luna', ['o1 o3', 'o1 linked p1', 'o3 primary']],
    ['zupan', ['o2', 'o2 both p4']],
    ['zupan koper', ['o2', 'o2 primary p4 p5']],
    ['horvat pika', ['']],
    ['stray', ['']],
    ['o1', ['']],
    ['cat -celje', ['o2', 'o2 linked p4']],
    ['horvat -cat', ['o1', 'o1 primary p2']],
    ['max -dog', ['']],
    ['-koper', ['o1', 'o1 primary p1 p2 p3']],
    ['', ['o1 o2 o3', 'o1 primary p1 p2 p3', 'o2 primary p4 p5', 'o3 primary']],
  ])('%j finds %j', async ([query, expected]) => {
    expect(outline(await create(), query)).toEqual(expected)
  })

  test('says whether the query has a negation', async () => {
    const universe = await create()
    const flag = query => universe.searchUniversally(query).pets[0].hasNegation
    expect([flag('max ~5'), flag('max -cat'), flag('max -')]).toEqual([true, true, false])
  })

  test('links an updated item to its new owner', async () => {
    const universe = await create()
    expect(outline(universe, 'max')).toEqual(['o1', 'o1 linked p2'])
    universe.updateSearchMetadata('pets', 'p2', { ...pets[1], owner: 'o2' })
    expect(outline(universe, 'max')).toEqual(['o2', 'o2 linked p2'])
    expect(outline(universe, 'horvat')).toEqual(['o1', 'o1 primary p1 p3'])
    universe.updateSearchMetadataBatch('owners', [{ _id: 'nobody', name: 'Shelter' }])
    expect(outline(universe, 'stray')).toEqual(['nobody', 'nobody linked p6'])
  })

  test('leaves out deleted items, and deleted owners with their items', async () => {
    const universe = await create()
    universe.updateSearchMetadata('pets', 'p1', { _id: 'p1', _deleted: true })
    universe.updateSearchMetadata('pets', 'p2', undefined)
    universe.updateSearchMetadata('owners', 'o2', { ...owners[1], _deleted: true })
    expect(outline(universe, '')).toEqual(['o1 o3', 'o1 primary p3', 'o3 primary'])
  })
})

test('a linked collection may own another', () => {
  const universe = new SearchUniverse()
  universe.registerCollection('owners')
  universe.registerCollection('pets', { linkedTo })
  universe.registerCollection('visits', {
    linkedTo: { collectionName: 'pets', foreignKeyGetter: visit => visit.pet },
  })
  universe.loadCollection('pets', pets)
  universe.loadCollection('visits', new Map([[1, { pet: 'p2', reason: 'limp' }]]))
  expect(universe.searchUniversally('dog limp').visits).toMatchObject([{ primary: pets[1] }])
})

test('a universe does not change what it was given', async () => {
  const loaded = await prebuilt(owners).load()
  const universe = new SearchUniverse()
  universe.registerCollection('owners')
  universe.loadCollection('owners', loaded)
  universe.updateSearchMetadata('owners', 'o1', undefined)
  expect(universe.searchUniversally('horvat').owners).toEqual([])
  expect(searchInDataReturnIds('horvat', loaded.metadata)).toEqual(['o1'])
  expect(loaded.data.size).toBe(3)
})

test('a collection that is missing, or registered twice, is named', () => {
  const universe = new SearchUniverse()
  universe.registerCollection('pets', { linkedTo })
  expect(() => universe.loadCollection('pet', [])).toThrow('"pet" is not registered')
  expect(() => universe.searchUniversally('')).toThrow('"owners" is not registered')
  expect(() => universe.registerCollection('pets')).toThrow('"pets" is already registered')
})
