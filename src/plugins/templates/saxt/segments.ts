import { attributeKind, isBooleanAttribute } from '../../../runtime/dom/attribute-kind.ts'
import type * as printers from '../../../runtime/saxt/print.ts'
import { DROPS_LEADING_LINE_FEED, RAW_TEXT } from '../markup/elements.ts'

/** A saxt template, once read, is a list of these. Offsets count in the template's text. */
export type Segment = Fixed | Binding

export interface Fixed {
  kind: 'fixed'
  offset: number
  markup: string
}

export interface Binding {
  /** `json` is the `textContent` of a `<script>` that holds JSON. */
  kind: 'attribute' | 'children' | 'textContent' | 'json'
  /** Of the opening brace. */
  offset: number
  path: (string | number)[]
  /** In lower case. */
  element: string
  /** The attribute's name, as it is printed. */
  name: string
}

export function printerOf({ kind, element, name }: Binding): keyof typeof printers {
  if (kind === 'json') return 'printJson'
  if (kind === 'children') return RAW_TEXT.has(element) ? 'printMarkup' : 'printChildren'
  if (kind === 'textContent') {
    return DROPS_LEADING_LINE_FEED.has(element) ? 'printLeadingText' : 'printText'
  }
  switch (attributeKind(element, name.toLowerCase())) {
    case 'url':
      return 'printUrl'
    case 'srcdoc':
      return 'printSrcdoc'
    case 'listener':
      return 'printListener'
    default:
      return isBooleanAttribute(name.toLowerCase()) ? 'printBoolean' : 'printAttribute'
  }
}
