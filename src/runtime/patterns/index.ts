export { PartialPatternTree, type SequenceValuePair } from './tree.ts'
