import { isHole, type Part } from '../markers.ts'
import { MISPLACED, type Misplacement } from '../misplaced.ts'

/** Puts a call's values into one node of its clone. */
export type Fill = (node: Node, values: unknown[]) => void

export function resolve(parts: Part[], values: unknown[]): unknown[] {
  return parts.map(part => (isHole(part) ? values[part] : part))
}

export function refuse(misplacement: Misplacement): never {
  throw new TypeError(MISPLACED[misplacement])
}
