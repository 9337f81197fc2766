import { collectable, type Collectable } from './collect.ts'
import { wrapperOf, type TagName } from './markers.ts'
import { isInert } from './page.ts'
import { instantiate } from './uncompiled/instantiate.ts'
import { prepare, type Prepared } from './uncompiled/prepare.ts'

/** Any value. The listener types give an inline listener's parameter its type. */
export type HtmlValue =
  | ((event: Event) => unknown)
  | EventListenerObject
  | NonNullable<unknown>
  | null
  | undefined

const preparedHtml = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Prepared>()
const preparedSvg = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Prepared>()
const preparedMathMl = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Prepared>()

/**
 * Builds DOM from markup. Strings are always text; only `raw()` is markup. The result is the root
 * element, or a fragment where the roots are anything but one element.
 *
 * @example
 * const link = html<HTMLAnchorElement>`<a href=${url} onclick=${track}>${name}</a>`
 */
export function html<Root extends Element | DocumentFragment = HTMLElement>(
  strings: TemplateStringsArray,
  ...values: HtmlValue[]
): Root & Collectable {
  return render('html', preparedHtml, strings, values) as Root & Collectable
}

/**
 * `html` for what goes inside an `<svg>`.
 *
 * @example
 * html`<svg>${points.map(({ x, y }) => svg`<circle cx=${x} cy=${y} r="2" />`)}</svg>`
 */
export function svg<Root extends Element | DocumentFragment = SVGElement>(
  strings: TemplateStringsArray,
  ...values: HtmlValue[]
): Root & Collectable {
  return render('svg', preparedSvg, strings, values) as Root & Collectable
}

/**
 * `html` for what goes inside a `<math>`.
 *
 * @example
 * html`<math>${terms.map(term => mathml`<mn>${term}</mn>`)}</math>`
 */
export function mathml<Root extends Element | DocumentFragment = MathMLElement>(
  strings: TemplateStringsArray,
  ...values: HtmlValue[]
): Root & Collectable {
  return render('mathml', preparedMathMl, strings, values) as Root & Collectable
}

function render(
  tag: TagName,
  cache: WeakMap<TemplateStringsArray, Prepared>,
  strings: TemplateStringsArray,
  values: unknown[],
): Node {
  let template = cache.get(strings)
  if (!template || !isInert(template.prototype)) {
    // Only what was written in the source is trusted as markup, and JSON cannot forge this shape.
    if (!Array.isArray(strings) || !('raw' in strings)) {
      throw new TypeError(
        `${tag} is a template tag: write ${tag}\`…\`, or ${tag}\`\${raw(markup)}\``,
      )
    }
    cache.set(strings, (template = prepare(strings, wrapperOf(tag))))
  }
  try {
    return collectable(instantiate(template, values))
  } catch (error) {
    // Chromium keeps ten frames of a stack, and a value is refused too deep for the template's to show.
    if ((error as Error | undefined)?.constructor !== TypeError) throw error
    throw new TypeError((error as Error).message, { cause: error })
  }
}
