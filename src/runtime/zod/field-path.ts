import type { $ZodType, input, output } from 'zod/v4/core'

/**
 * The paths into what a schema takes: `'address.city'`, `'items.*.price'`, `'items.0.price'`, or
 * the same as an array of segments. An array of unknown length, such as a Zod issue's `path`, is
 * taken on trust, and so is whatever follows the fourth segment in a recursive schema.
 */
export type FieldPath<T extends $ZodType = $ZodType> = unknown extends input<T> & output<T>
  ? string | readonly PropertyKey[]
  : Dotted<Segments<input<T>, output<T>>> | Readonly<Segments<input<T>, output<T>>> | Unchecked

/** Matches `string[]` but no array literal, since a literal is known to have a first element. */
type Unchecked = readonly PropertyKey[] & { 0?: never }

/** What has no fields. Zod's type for a file depends on the DOM's, so it is known by its shape. */
type Leaf =
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | void
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | PromiseLike<unknown>
  | { arrayBuffer(): unknown }
  | { readonly size: number; readonly type: string; readonly lastModified: number }
  | ((...parameters: never) => unknown)

type Wildcard = '*' | '[]'

/** Any further segments. */
type Rest = (string | number)[]

/**
 * Each path into `Input`, as a tuple. `Output` is walked beside it, and stands in where the input
 * shows no fields: `z.preprocess` takes `unknown`, and a JSON codec takes a string.
 */
type Segments<Input, Output, Depth extends 0[] = []> = 0 extends 1 & Input & Output
  ? Rest
  : unknown extends Input
    ? unknown extends Output
      ? Rest
      : Segments<Output, unknown, Depth>
    : [Input] extends [string]
      ? unknown extends Output
        ? never
        : Segments<Output, unknown, Depth>
      : Depth['length'] extends 4
        ? IsShallow<Input> extends true
          ? Children<Input, Output, Depth>
          : Rest
        : Children<Input, Output, [...Depth, 0]>

type Children<Input, Output, Depth extends 0[]> = Input extends Leaf
  ? never
  : Input extends readonly unknown[]
    ? | Properties<Omit<Input, keyof unknown[]>, Output, Depth>
      | Under<
          number extends Input['length'] ? Wildcard | number | `${number}` : Wildcard,
          Segments<Input[number], At<Output, number>, Depth>
        >
    : Properties<Input, Output, Depth>

type Properties<Input, Output, Depth extends 0[], Key = keyof Input> = Key extends keyof Input &
  (string | number)
  ? Under<Spellings<Key>, Segments<Input[Key], At<Output, Key>, Depth>>
  : never

/** An index may be given as `0` or as `'0'`. */
type Spellings<Key extends string | number> =
  | Key
  | `${Key}`
  | (Key extends `${infer Index extends number}` ? Index : never)

type Under<Key, Paths extends unknown[]> = [Key] | [Key, ...Paths]

type At<Value, Key> = Key extends keyof NonNullable<Value> ? NonNullable<Value>[Key] : unknown

/** Whether a type ends within eight more levels, which a recursive one never does. */
type IsShallow<Value, Depth extends 0[] = []> = unknown extends Value
  ? true
  : Value extends Leaf
    ? true
    : Depth['length'] extends 8
      ? false
      : IsShallow<
          Value extends readonly unknown[] ? Value[number] : Value[keyof Value],
          [...Depth, 0]
        >

type Dotted<Path> = Path extends [infer Key, ...infer Others]
  ? Others extends []
    ? Text<Key>
    : `${Text<Key>}.${Dotted<Others>}`
  : string

/** A key with a dot in it can be named only in an array. */
type Text<Key> = Key extends `${string}.${string}` ? never : `${Key & (string | number)}`
