export { quote as stringLiteral } from '../../source/literal.ts'
