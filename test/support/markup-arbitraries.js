// Generated templates, from the well-formed to the absurd, and values to put into them.
import fc from 'fast-check'

/** Stands for a value in generated markup. */
export const HOLE = '§'

const words = text => fc.constantFrom(...text.split(' '))

const tagName = fc.oneof(
  { weight: 3, arbitrary: words('div p span b i a ul li h1 button form my-element') },
  { weight: 2, arbitrary: words('table tbody tr td th caption colgroup select option optgroup') },
  words('svg g text foreignObject linearGradient desc math mi annotation-xml'),
  words('pre textarea style title template noscript iframe video details nobr DIV'),
)
const voidName = words('br hr img input input input col')

const text = fc.oneof(
  { weight: 4, arbitrary: fc.constant(HOLE) },
  { weight: 3, arbitrary: fc.constantFrom('a', 'b c', ' ', '\n', '\n  ', 'ł😀', '{x}', '\\', '`') },
  fc.constantFrom('&amp;', '&nbsp;', '&notin;', '&not', '&#x41;', '&', 'a < b', '\r\n', '\0', '-'),
)

const attributeValue = fc
  .array(fc.constantFrom(HOLE, HOLE, 'a', '1', '/b?c=', '&amp;'), { maxLength: 2 })
  .map(parts => parts.join(''))

const attribute = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        words(
          'class id title href data-x aria-busy ref xlink:href viewBox type value max checked selected disabled multiple muted open name',
        ),
        fc.constantFrom('"', '"', "'", ''),
        attributeValue,
      )
      .map(([name, quote, value]) => ` ${name}=${quote}${value || (quote ? '' : 'z')}${quote}`),
  },
  fc.constantFrom(' hidden', ' type=range', ' value=150', ' max=200', ' type=hidden', ' is="x-y"'),
)
const attributes = fc.array(attribute, { maxLength: 3, size: 'xsmall' }).map(list => list.join(''))

const leaf = fc.oneof(
  { weight: 6, arbitrary: text },
  fc.tuple(voidName, attributes).map(([name, list]) => `<${name}${list}>`),
  fc.constantFrom('<!-- note -->', `<!-- ${HOLE} -->`, `<!--${HOLE}-->`),
)

function nested(name, depth, content = leaf) {
  const child = depth === 0 ? content : fc.oneof(content, nested(name, depth - 1, content))
  return fc
    .tuple(name, attributes, fc.array(child, { maxLength: 3 }))
    .map(([tag, list, children]) => `<${tag}${list}>${children.join('')}</${tag}>`)
}

const sequence = (item, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map(items => items.join(''))

const soup = fc.oneof(
  leaf,
  fc.tuple(tagName, attributes).map(([name, list]) => `<${name}${list}>`),
  tagName.map(name => `</${name}>`),
)

/** An element's start tag with some of these attributes, in any order. */
const startTag = (name, choices) =>
  fc.shuffledSubarray(choices.split(' ')).map(chosen => `<${[name, ...chosen].join(' ')}>`)
const parent = (name, choices, child) =>
  fc.tuple(startTag(name, choices), sequence(child, 3)).map(parts => `${parts.join('')}</${name}>`)
const either = (...choices) => fc.constantFrom(...choices)

/** Elements whose state depends on the order in which they are put together. */
export const controlMarkup = fc.oneof(
  either('multiple', 'multiple="§"', 'size=3', 'size="§"').chain(choice =>
    parent(
      'select',
      `${choice} id=a`,
      either('selected disabled', 'selected="§" disabled="§"').chain(choices =>
        parent('option', choices, either('a', HOLE)),
      ),
    ),
  ),
  fc
    .tuple(
      either('type=range', 'type="§"'),
      either('value=150', 'value="§"'),
      either('max=200', 'max="§"', 'step=7'),
    )
    .chain(choices => startTag('input', `${choices.join(' ')} min=5`)),
  parent(
    'form',
    'id=a',
    fc
      .tuple(either('name=a', 'name="§"'), either('checked', 'checked="§"'))
      .chain(choices => startTag('input type=radio', choices.join(' '))),
  ),
  parent(
    'div',
    'id=a',
    fc
      .tuple(either('name=a', 'name="§"'), either('open', 'open="§"'))
      .chain(choices => parent('details', choices.join(' '), either('a'))),
  ),
  either('muted', 'muted="§"').chain(muted =>
    parent('video', `${muted} title="§" loop`, either('a')),
  ),
)

/** Every tag is closed, though not always where HTML allows it. */
export const balancedMarkup = fc.oneof(
  { weight: 5, arbitrary: sequence(fc.oneof(text, nested(tagName, 2), nested(tagName, 2)), 2) },
  controlMarkup,
)

export const anyMarkup = fc.oneof(balancedMarkup, sequence(soup, 10))

/** Here facon's own stand-in for an element, a `<div>`, leaves the tree as it is. */
export const blockMarkup = nested(
  words('div section span b ul'),
  2,
  fc.constantFrom(HOLE, 'a', ' '),
).map(markup => markup.replaceAll(/<\w[^>]*>/g, tag => tag.replaceAll(HOLE, 'v')))

const literals = (...values) => fc.constantFrom(...values.map(value => JSON.stringify(value)))

// Values are source code, so that each side of a comparison makes its own.
export const plainValue = literals('x', 'two words', 150, 200, 0, 'range', 'hidden', 'ü😀')

export const stringValue = fc.oneof(
  { weight: 4, arbitrary: plainValue },
  literals('', ' ', '\nx', ' x', 'x\r\ny', null, true, false, ['a', 'b'], 'a & b', '?a=1&copy=2'),
  literals('<b>x</b>', '</p>', '&lt;', '&', 'amp;', '"', "'", '>', '-->', '-', '\0', '<td>', '<'),
)

export const elementValue = fc.constant('document.createElement("em")')

export const nodeValue = fc.oneof(
  elementValue,
  fc.constantFrom('new Text("t")', 'new Comment("c")', 'document.createDocumentFragment()'),
)

/** Pairs markup with a value for each of its holes. */
export function filled(markup, value) {
  return markup.chain(source => {
    const strings = source.split(HOLE)
    const count = strings.length - 1
    const values = fc.array(value, { minLength: count, maxLength: count })
    return fc.record({ strings: fc.constant(strings), values })
  })
}

/** Text that would do harm if it were ever read as markup, code, a URL or more than one declaration. */
export const hostileValue = literals(
  '<img src=x onerror=alert(1)>',
  '" onclick="alert(1)',
  'javascript:alert(1)',
  ' \tJava\nScript:alert(1)',
  'red; position: fixed',
  'red !important; position: fixed',
  '1} * { position: fixed',
  'javascript',
)

const anyText = fc.oneof(plainValue, hostileValue, either('null', 'undefined', 'false', '""'))
const listener = either('note', 'note', '{ handleEvent: note }', 'null', 'false')
const objectOf = entries =>
  fc
    .array(entries, { maxLength: 3 })
    .map(pairs => `{ ${pairs.map(([key, value]) => `${JSON.stringify(key)}: ${value}`)} }`)
const classValue = fc.oneof(
  anyText,
  fc
    .array(fc.oneof(anyText, objectOf(fc.tuple(words('a b'), anyText))), { maxLength: 3 })
    .map(items => `[${items}]`),
)
const styleValue = objectOf(
  fc.tuple(
    words('color marginTop --w font-family cssText'),
    fc.oneof(anyText, literals('red', '2px')),
  ),
)

/** A name that `html` binds in a way of its own, with a value for it. */
const binding = fc.oneof(
  fc.tuple(words('class'), classValue),
  fc.tuple(words('style .style'), styleValue),
  fc.tuple(words('@pick @my-Event onpick'), listener),
  fc.tuple(words('?hidden ?disabled ?checked ?selected ?multiple ?muted ?open'), anyText),
  fc.tuple(
    words('.title .myData .innerHTML .outerHTML .srcdoc .href .formAction .protocol'),
    anyText,
  ),
  fc.tuple(words('value .value indeterminate href HREF srcdoc max ref'), anyText),
)

/** Markup for an attribute, and the values for its holes. */
const boundAttribute = fc.oneof(
  { weight: 4, arbitrary: binding.map(([name, value]) => [`${name}=§`, value]) },
  { weight: 2, arbitrary: fc.tuple(words('...§ §'), objectOf(binding)) },
  fc.tuple(fc.constant('class="a § b"'), classValue),
  fc.tuple(
    fc.constant('style="color: red; §"'),
    fc.oneof(styleValue, literals(false, null, 'top: 0')),
  ),
  fc.tuple(words('id=a title=b type=range max=200 selected multiple muted href=x:y is=x-button')),
)

function boundElement(names, child) {
  const list = fc.uniqueArray(boundAttribute, {
    maxLength: 4,
    selector: ([markup]) => markup.split('=')[0].toLowerCase(),
  })
  return fc
    .tuple(words(names), list, fc.array(child, { maxLength: 2 }))
    .map(([name, own, children]) => {
      const isEmpty = /^(input|textarea|iframe)$/.test(name)
      const inner = isEmpty ? [] : children
      const start = [name, ...own.map(([markup]) => markup)].join(' ')
      return [
        `<${start}>${inner.map(([markup]) => markup).join('')}${name === 'input' ? '' : `</${name}>`}`,
        ...[...own, ...inner].flatMap(([, ...values]) => values),
      ]
    })
}

const content = fc.tuple(fc.constant(HOLE), fc.oneof(anyText, elementValue))
const asTemplate = ([markup, ...values]) => ({ strings: markup.split(HOLE), values })

/** Templates with classes, styles, properties, listeners and spreads, and values to suit them. */
export const boundHtml = fc
  .oneof(
    boundElement(
      'div x-probe',
      fc.oneof(content, boundElement('a input button textarea iframe video x-probe', content)),
    ),
    boundElement('select', boundElement('option', fc.tuple(words('x 150')))),
  )
  .map(asTemplate)

export const boundSvg = fc
  .array(
    fc.oneof(
      content,
      fc.constant([HOLE, 'raw("<path/>")']),
      fc.constant([' ']),
      boundElement('g circle text', content),
    ),
    { maxLength: 3 },
  )
  .map(roots => [
    roots.map(([markup]) => markup).join(''),
    ...roots.flatMap(([, ...values]) => values),
  ])
  .map(asTemplate)

/** A template literal, as source code. */
export function literalOf({ strings, values }) {
  const escape = string => JSON.stringify(string).slice(1, -1).replaceAll(/[`$]/g, '\\$&')
  const body = strings.reduce(
    (code, string, index) =>
      `${code}${index > 0 ? `\${${values[index - 1]}}` : ''}${escape(string)}`,
    '',
  )
  return `\`${body}\``
}
