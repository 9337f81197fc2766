import type { ExpressionSpan } from '../../source/editor.ts'

/** Turns a site into a call. */
export interface Replacement {
  /** The function to call. */
  callee: string
  /** Arguments to put before those that are kept. */
  leading?: string[]
  /** The spans of the source to keep as arguments, in order. The rest of the site goes. */
  kept: ExpressionSpan[]
  /** A type that the callee has, where TypeScript is still to check the call. */
  type(original: string): string
  /** False for a call of the factory, which is not counted, and which a bundler must keep. */
  isTemplate: boolean
}
