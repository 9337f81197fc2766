import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'

const fixture = fileURLToPath(new URL('fixtures/paths.ts', import.meta.url))

test('a wrong path is a type error, and no right one is', () => {
  const program = ts.createProgram([fixture], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    noEmit: true,
    types: [],
  })
  const lines = readFileSync(fixture, 'utf8').split(/\r?\n/)
  const refused = program
    .getSemanticDiagnostics(program.getSourceFile(fixture))
    .map(({ file, start }) => lines[file.getLineAndCharacterOfPosition(start).line])

  expect(refused).toContain("isRequiredField(form, 'profile.notExist') // wrong")
  expect(refused).toEqual(lines.filter(line => line.endsWith('// wrong')))
})
