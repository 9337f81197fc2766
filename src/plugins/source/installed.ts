// A framework's files are read with the compiler that the user's project has, whatever its version.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { PrebakeError } from './diagnostic.ts'
import { isFile } from './paths.ts'

/**
 * The path that `specifier` resolves to in the project of `file`, or else in the working directory.
 * It is first looked for from each package in `through`: pnpm and Yarn show a dependency only to
 * the package that declares it.
 */
export function findInstalled(
  file: string,
  specifier: string,
  through: string[] = [],
): string | undefined {
  for (const origin of [path.resolve(file), path.resolve('package.json')]) {
    const hosts = through.map(
      name => resolveFrom(origin, `${name}/package.json`) ?? resolveFrom(origin, name),
    )
    for (const from of [...hosts, origin]) {
      const entry = from && resolveFrom(from, specifier)
      if (entry) return entry
    }
  }
  return undefined
}

/** Loads what `findInstalled` found for `file`. Every version of Node that we support can require ESM. */
export function loadInstalled<Module>(entry: string, file: string): Module {
  try {
    return createRequire(entry)(entry) as Module
  } catch (error) {
    const [cause] = (error as Error).message.split('\n')
    const message = `the compiler for this file cannot be loaded: ${cause}`
    throw new PrebakeError({ path: file, message, hint: `Check the installation of ${entry}.` })
  }
}

/**
 * The first of `names` that the nearest package.json above `file` depends on, with its version
 * range. A package.json that has none of them passes the question on to the one above it.
 */
export function findDependency(
  file: string,
  names: string[],
): { name: string; range: string } | undefined {
  const folder = path.dirname(path.resolve(file))
  const ranges = dependenciesIn(path.join(folder, 'package.json'))
  const name = names.find(each => typeof ranges[each] === 'string')
  if (name) return { name, range: ranges[name] }
  return folder === path.dirname(folder) ? undefined : findDependency(folder, names)
}

function dependenciesIn(manifest: string): Record<string, string> {
  if (!isFile(manifest)) return {}
  try {
    const fields = JSON.parse(readFileSync(manifest, 'utf8').trim())
    return { ...fields.peerDependencies, ...fields.devDependencies, ...fields.dependencies }
  } catch {
    // Reporting a broken package.json is the package manager's job.
    return {}
  }
}

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return createRequire(file).resolve(specifier)
  } catch {
    return undefined
  }
}
