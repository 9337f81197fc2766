import { buildElement, buildText, isShorthand } from './elements.ts'

/**
 * Properties and attributes for a new element. An object, such as `style` or `dataset`, is
 * assigned key by key; a name that is no property, such as `aria-label`, becomes an attribute.
 */
export type ElementProperties<Target = HTMLElement> = {
  [Name in keyof Target as Name extends `on${string}` ? Name : never]?: Target[Name]
} & Record<string, unknown>

type Shorthand<Target> = (
  properties?: ElementProperties<Target> | null,
  classes?: readonly string[] | null,
  textContent?: string | null,
) => Target

type Shorthands = { [Tag in keyof HTMLElementTagNameMap]: Shorthand<HTMLElementTagNameMap[Tag]> }

type ElementOf<Tag> = Tag extends keyof HTMLElementTagNameMap
  ? HTMLElementTagNameMap[Tag]
  : HTMLElement

/** Builds elements and text nodes. Every tag name without a hyphen is also a method. */
export interface DOMFactory extends Shorthands {
  /** Creates an element with the given properties, classes and text. */
  build<Tag extends string>(
    tag: Tag,
    ...rest: Parameters<Shorthand<ElementOf<Tag>>>
  ): ElementOf<Tag>
  /** Creates a text node. */
  text(textContent?: string | null): Text
}

/** The class of `factory`, for code that makes its own or extends it. */
export const DOMFactory = class {
  constructor() {
    return new Proxy(this, {
      get(target, name, self: DOMFactory) {
        if (typeof name === 'symbol' || name in target || !isShorthand(name)) {
          return Reflect.get(target, name, self)
        }
        return (...rest: Parameters<Shorthand<HTMLElement>>) => self.build(name as string, ...rest)
      },
    })
  }

  build(...parameters: Parameters<typeof buildElement>): HTMLElement {
    return buildElement(...parameters)
  }

  text(textContent?: string | null): Text {
    return buildText(textContent)
  }
  // Only `any` lets both an unknown tag and a subclass's own members pass as properties.
  // oxlint-disable-next-line no-explicit-any
} as unknown as new () => DOMFactory & Record<string, any>

/**
 * Builds elements by call. Strings are always text.
 *
 * @example
 * factory.p({ id: 'note', dataset: { level: '2' } }, ['alert'], 'Saved.')
 */
export const factory: DOMFactory & Record<string, Shorthand<HTMLElement>> =
  /* @__PURE__ */ new DOMFactory()
