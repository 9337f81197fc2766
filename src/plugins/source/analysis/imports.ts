// The ways in which a script gets at a module. Every feature asks here, so each way means the same to all.
import type { CallExpression, Node } from 'oxc-parser'
import { calleeName, nameOf } from '../expressions.ts'
import { Flow } from './flow.ts'
import type { Request, Script } from './script.ts'

/** An `import`, an `export … from`, an `import()` or a call of `require`. */
export interface Import extends Request {
  /** False where a bundler may not see it, as with the function that `createRequire` makes. */
  isBundled: boolean
  /** Each of its paths starts from the module, so that the first name is that of an export. */
  flow: Flow
}

/** The script's imports of the modules whose specifiers match. */
export function findImports(script: Script, specifiers: RegExp): Import[] {
  return script.requests
    .filter(({ specifier }) => specifiers.test(specifier))
    .flatMap(request => {
      const { node } = request
      if (node.type !== 'CallExpression' || isGlobalRequire(script, node)) {
        return { ...request, isBundled: true, flow: flowOf(script, node, true) }
      }
      const isCertain = createdRequires(script).includes(node.callee)
      // A wrapper such as AMD's, or an earlier bundler, may have a `require` of its own.
      if (!isCertain && !/^_*require$/.test(calleeName(node) ?? '')) return []
      return { ...request, isBundled: false, flow: flowOf(script, node, isCertain) }
    })
}

function flowOf(script: Script, node: Node, isCertain: boolean): Flow {
  const flow = new Flow(script)
  const whole = { path: [], isCertain }
  switch (node.type) {
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        flow.followPattern(each.local, { path: pathOfSpecifier(each), isCertain })
      }
      break
    case 'ExportNamedDeclaration':
      for (const { local } of node.specifiers) {
        flow.uses.push({ node: local, path: [nameOf(local)!], isCertain })
      }
      break
    case 'TSExternalModuleReference':
      flow.followPattern((script.parentOf(node) as Node & { id: Node }).id, whole)
      break
    default:
      flow.follow(node, whole)
  }
  return flow
}

export function pathOfSpecifier(specifier: Node): string[] {
  if (specifier.type === 'ImportSpecifier') return [nameOf(specifier.imported)!]
  return specifier.type === 'ImportDefaultSpecifier' ? ['default'] : []
}

function isGlobalRequire(script: Script, { callee }: CallExpression): boolean {
  return script.globalNamed('require')?.reads.includes(callee) ?? false
}

/** The expressions that give a function which `createRequire` has made. */
function createdRequires(script: Script): Node[] {
  const created = new Flow(script)
  for (const { node, specifier } of script.requests) {
    if (specifier !== 'module' && specifier !== 'node:module') continue
    for (const { node: use, path, isCertain } of flowOf(script, node, true).uses) {
      const call = path.at(-1) === 'createRequire' && script.callOf(use)
      if (call) created.follow(call, { path: [], isCertain })
    }
  }
  return created.uses.flatMap(use => (use.isCertain && use.path.length === 0 ? use.node : []))
}
