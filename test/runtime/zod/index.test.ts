import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as zod3 } from 'zod/v3'
import { isRequiredField } from '../../../src/runtime/zod/index.ts'

const filled = z.string().min(1)
const named = z.object({ name: filled })
const same = value => value
const later = async value => value
const failLater = () => Promise.reject(new Error('offline'))
const blankToMissing = value => (value === '' ? undefined : value)

/** Tests `path` in each schema, which stands as the field "field" of a form. */
function expectAll(required, path, schemas) {
  const verdict = required ? 'required' : 'not required'
  test.each(Object.entries(schemas))(`${path} is ${verdict}: %s`, (_, field) => {
    expect(isRequiredField(z.object({ field }), path)).toBe(required)
  })
}

describe('a field itself', () => {
  expectAll(true, 'field', {
    'a string with a least length': filled,
    'an email address': z.email(),
    'a refined string': z.string().refine(Boolean),
    'a number': z.number(),
    'a nullable number': z.number().nullable(),
    'a coerced number': z.coerce.number(),
    'a coerced string with a least length': z.coerce.string().min(1),
    'a boolean': z.boolean(),
    'a date': z.date(),
    'a file': z.file(),
    'an instance': z.instanceof(URL),
    'an enum': z.enum(['a', 'b']),
    'a non-empty array': z.array(z.string()).min(1),
    'a non-empty set': z.set(z.string()).min(1),
    'a tuple': z.tuple([z.string()]),
    'an object with a key': z.object({ a: z.string() }),
    'a union of required options': z.union([z.email(), z.number()]),
    'an intersection with a required side': z.string().and(filled),
    'optional undone': filled.optional().nonoptional(),
    'a prefault that fails': filled.prefault(''),
    'branded and read-only': filled.brand().readonly(),
    'a lazy schema': z.lazy(() => filled),
    'a pipe whose end refuses the empty string': z.string().trim().pipe(z.email()),
    'a blank that is preprocessed away': z.preprocess(blankToMissing, z.string()),
    'a transform that throws on the empty string': z.string().transform(text => JSON.parse(text)),
    'a least length before an asynchronous check': filled.refine(later),
    'a least length after an asynchronous check': z.string().refine(failLater).min(1),
    'a least length before an asynchronous transform': filled.transform(later),
    'Zod Mini': mini.string().check(mini.minLength(1)),
    'Zod Mini, after a transform': mini.pipe(
      mini.pipe(mini.string(), mini.transform(same)),
      filled,
    ),
  })

  expectAll(false, 'field', {
    'a plain string': z.string(),
    'a nullable string': z.string().nullable(),
    'a plain array': z.array(filled),
    'a set': z.set(filled),
    'a map': z.map(filled, filled),
    'a record': z.record(z.string(), filled),
    'an object of optional keys': named.partial(),
    'a tuple of optional items': z.tuple([filled.optional()]),
    'an optional value': filled.optional(),
    'an exactly optional value': filled.exactOptional(),
    'a nullish value': z.number().nullish(),
    'a default': filled.default('a'),
    'a prefault': filled.prefault('a'),
    'a catch': filled.catch('a'),
    'anything at all': z.unknown(),
    'a custom string': z.custom(value => typeof value === 'string'),
    'an enum with a blank': z.enum(['', 'a']),
    'a template that may be blank': z.templateLiteral([z.string()]),
    'an email address or a blank': z.email().or(z.literal('')),
    'a number or undefined': z.union([z.number(), z.undefined()]),
    'a number or a list': z.union([z.number(), z.array(z.number())]),
    'a lazy plain string': z.lazy(() => z.string()),
    'a transformed string': z.string().transform(Number),
    'a preprocessed plain string': z.preprocess(same, z.string()),
    'a blank that is preprocessed into nothing': z.preprocess(blankToMissing, filled.optional()),
    'only an asynchronous check': z.string().refine(failLater),
    'only an asynchronous transform': z.string().transform(failLater),
    'Zod Mini': mini.optional(mini.number()),
    'Zod Mini, with an asynchronous transform': mini.pipe(mini.string(), mini.transform(later)),
  })
})

describe('a field of an object', () => {
  const loose = z.object({ name: z.string() })
  const tagged = (kind, shape) => z.object({ kind: z.literal(kind), ...shape })

  expectAll(true, 'field.name', {
    'a plain object': named,
    'a refined object': named.refine(() => true),
    'a partial object made required': named.partial().required(),
    'a nullable object': named.nullable(),
    'an object or null': z.union([named, z.null()]),
    'a read-only, lazy object': z.lazy(() => named).readonly(),
    'a prefault that lacks it': named.prefault({}),
    'every option requires it': z.discriminatedUnion('kind', [
      tagged('a', { name: filled }),
      tagged('b', { name: z.number() }),
    ]),
    'one side requires it': z.object({ other: filled }).and(named),
    'one side wants it there and the other non-empty': loose.and(named.partial()),
    'one side wants the parent and the other the field': z.object({}).and(named.optional()),
    'before a transform': named.transform(({ name }) => name),
    'after preprocessing': z.preprocess(same, named),
    'at the end of a pipe': loose.pipe(named),
    'in decoded JSON': z.codec(z.string(), named, { decode: JSON.parse, encode: JSON.stringify }),
  })

  expectAll(false, 'field.name', {
    'an optional parent': named.optional(),
    'an exactly optional parent': named.exactOptional(),
    'a parent with a default': named.default({ name: 'a' }),
    'a parent with a catch': named.catch({ name: 'a' }),
    'a parent that may be undefined': z.union([named, z.undefined()]),
    'a partial object': named.partial(),
    'one option lacks it': z.discriminatedUnion('kind', [tagged('a', named.shape), tagged('b')]),
    'one option lets it be empty': z.union([named, loose]),
    'one option is no object': z.union([named, filled]),
    'neither side requires it': loose.and(z.object({ other: filled })),
    'a pipe fills it in': z.object({ name: filled.default('a') }).pipe(named),
    'a transform may fill it in': loose.transform(() => ({ name: 'a' })).pipe(named),
    'a codec may fill it in': z.codec(loose, named, { decode: same, encode: same }),
    'a record': z.record(z.string(), filled),
    'a record with fixed keys': z.record(z.enum(['name']), filled),
    'a catch-all': z.object({}).catchall(filled),
    'a string': filled,
    'an array': z.array(filled),
    'null alone': z.null(),
  })

  test('nothing under a record is required', () => {
    expect(isRequiredField(z.record(z.string(), named), 'key.name')).toBe(false)
  })

  test('the schema itself is no parent, so it may be optional', () => {
    expect(isRequiredField(named.optional(), 'name')).toBe(true)
  })
})

describe('paths', () => {
  const form = z.object({
    list: z.array(z.object({ name: filled, note: z.string() })),
    maybeList: z.array(named).optional(),
    sparse: z.array(named.optional()),
    grid: z.array(z.array(z.number())),
    pair: z.tuple([z.number(), filled.optional()]),
    row: z.tuple([z.string()], named),
    point: z.tuple([z.number(), z.number()]),
    none: z.tuple([]),
    'a.b': filled,
    '*': filled,
    '': filled,
  })

  test.each([
    ['list.*'],
    ['list.*.name'],
    ['list.[].name'],
    ['list.12.name'],
    ['grid.0.*'],
    ['pair.0'],
    ['point.*'],
    ['row.5.name'],
    ['*'],
    [['list', 0, 'name']],
    [['a.b']],
  ])('%j is required', path => expect(isRequiredField(form, path)).toBe(true))

  test.each(['list', 'list.*.note', 'maybeList.0.name', 'sparse.0.name', 'pair.1', 'pair.*'])(
    '%j is not required',
    path => expect(isRequiredField(form, path)).toBe(false),
  )

  test.each(
    [
      ['', '.', '.point', 'point.', 'point..0', ' point', 'a.b', 'nope', 'nope.name'],
      ['list.name', 'list.-1', 'list.length', 'point.2', 'point.length', 'point.0.0', 'none.*'],
      ['constructor', '__proto__', 'list.0.toString', null, undefined, 7],
    ].flat(),
  )('%j leads nowhere', path => expect(isRequiredField(form, path)).toBe(false))

  test('an array that is empty or has an empty segment leads nowhere', () => {
    expect(isRequiredField(form, [])).toBe(false)
    expect(isRequiredField(form, ['point', '', 0])).toBe(false)
  })
})

describe('recursive schemas', () => {
  const category = z.object({
    name: filled,
    get children() {
      return z.array(category)
    },
    get parent() {
      return category.optional()
    },
  })

  test('are followed as far as the path goes', () => {
    expect(isRequiredField(category, `${'children.0.'.repeat(500)}name`)).toBe(true)
    expect(isRequiredField(category, 'children.0.parent.name')).toBe(false)
    expect(isRequiredField(z.object({ data: z.json() }), 'data.a.0')).toBe(false)
  })

  test('of many options do not multiply at each level', () => {
    const option = kind =>
      z.object({ kind: z.literal(kind), children: z.array(z.lazy(() => node)) })
    const node = z.discriminatedUnion('kind', [...'abcdefghij'].map(option))
    expect(isRequiredField(node, `${'children.0.'.repeat(30)}kind`)).toBe(true)
  })
})

test('a schema of Zod 3, or none, is refused', () => {
  expect(() => isRequiredField(zod3.object({ a: zod3.number() }), 'a')).toThrow('schema of Zod 4')
  expect(() => isRequiredField(undefined, 'a')).toThrow('schema of Zod 4')
})

test('a field is required just where Zod refuses every form that leaves it out or blank', () => {
  const combined = (leaf, wrappers, combiners) =>
    fc.letrec(tie => ({
      schema: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc.tuple(tie('schema'), fc.constantFrom(...wrappers)).map(([inner, wrap]) => wrap(inner)),
        fc
          .tuple(tie('schema'), tie('schema'), fc.constantFrom(...combiners))
          .map(([first, second, combine]) => combine(first, second)),
      ),
    })).schema
  const or = (first, second) => z.union([first, second])
  const and = (first, second) => z.intersection(first, second)
  const neutral = [z.readonly, inner => z.lazy(() => inner)]
  const text = combined(
    fc.constantFrom(z.string(), filled, filled, z.email(), z.literal(''), filled.optional()),
    [...neutral, z.nullable, z.nonoptional],
    [or, z.pipe],
  )
  const form = combined(
    text.map(name => z.object({ name })),
    neutral,
    [or, and, z.pipe],
  )
  const blanks = [{}, { name: undefined }, { name: '' }]
  const property = fc.property(form, schema => {
    const required = blanks.every(blank => !schema.safeParse(blank).success)
    expect(isRequiredField(schema, 'name')).toBe(required)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})
