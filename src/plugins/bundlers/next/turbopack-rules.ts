import { version } from '../../source/version.ts'
import type { Host } from '../host.ts'
import { AS_DATA, NAME, resolveOwnEntry, SCRIPT } from '../requests.ts'
import { GENERATED_QUERY, generatedQuery, STAND_IN } from '../webpack/generated.ts'
import type { OutputFolders } from './output.ts'
import { importPatterns } from './file-requests.ts'
import { BUILD_ENTRY } from './handover.ts'

export interface TurbopackConfig {
  rules?: Record<string, unknown>
  resolveAlias?: Record<string, unknown>
}

/** What the loader is told. Turbopack keys its cache on it. */
export interface LoaderSettings {
  /** To turn a file into a module, or to look at a script and rewrite it. */
  job: 'load' | 'rewrite'
  /** The plugin's options, without the code in them. */
  options: object
  lacksCode: boolean
  folders: OutputFolders
  inBrowser: boolean
  serving: boolean
  version: string
}

type Condition = string | object
type Project = Pick<LoaderSettings, 'options' | 'folders'>

/** Matches every file, like `*`, but is a key that no other plugin overwrites. */
const EVERY_FILE = '{*,*.prebake}'

export function withLoaderRules(
  config: TurbopackConfig | undefined,
  host: Host,
  project: Project,
): TurbopackConfig {
  const settings = { ...project, ...withoutCode(project.options), version }
  const byExtension = host.patterns('extension').map(path => ({ path, query: '' }))
  const byQuery = [...host.patterns('query'), GENERATED_QUERY].map(query => ({ query }))
  const generated = host.generators.flatMap(({ entry }) => [
    `${NAME}/${entry}`,
    `${NAME}/${entry}/*`,
  ])
  const rules = [
    // Only this ending makes an ES module of a file in a package of type "commonjs".
    ...rulesFor([...byExtension, ...byQuery], { ...settings, job: 'load' }, { as: '*.mjs' }),
    ...rulesFor(scriptConditions(host), { ...settings, job: 'rewrite' }),
  ]
  return {
    ...config,
    resolveAlias: {
      // An alias is resolved from the app. Our entries are also imported from places such as a
      // sibling workspace, where this package may be missing, or be a second copy with its own state.
      [`${NAME}/*`]: `${NAME}/*`,
      ...Object.fromEntries(generated.map(each => [each, STAND_IN + generatedQuery(each)])),
      ...Object.fromEntries(host.aliases),
      ...config?.resolveAlias,
    },
    // Ours come first, so that they see the text that the author wrote.
    rules: { [EVERY_FILE]: rules, ...config?.rules },
  }
}

/** Each call of a loader costs a round trip to a worker, so only the scripts that matter get one. */
function scriptConditions(host: Host): Condition[] {
  // What we have made of a file comes by again, under its new ending.
  const generated = [
    ...[...host.patterns('query'), GENERATED_QUERY].map(query => ({ query })),
    ...host.patterns('extension').map(({ source }) => ({
      path: new RegExp(source.replace(/\$$/, '\\.mjs$')),
    })),
  ]
  const isScript = [{ path: SCRIPT }, { not: { any: [{ query: AS_DATA }, ...generated] } }]
  const forGraph = host.features
    .filter(({ inspectGraph }) => inspectGraph)
    .map(({ graphMentions = /^/ }) => ({
      // Without the flags, which are for a search in JavaScript.
      all: [
        { not: { path: /(?:^|\/)node_modules\// } },
        { content: new RegExp(graphMentions.source) },
      ],
    }))
  const forWork = [host.mentions ?? [], importPatterns(host)].flat().map(content => ({ content }))
  return [...forGraph, ...forWork].map(condition => ({ all: [...isScript, condition] }))
}

/** A rule for each target in each mode, since only newer versions of Turbopack tell a loader these. */
function rulesFor(
  conditions: Condition[],
  settings: Omit<LoaderSettings, 'inBrowser' | 'serving'>,
  rest: object = {},
): object[] {
  if (conditions.length === 0) return []
  const loader = resolveOwnEntry(BUILD_ENTRY)
  const is = (name: string, holds: boolean): Condition => (holds ? name : { not: name })
  return [true, false].flatMap(inBrowser =>
    [true, false].map(serving => ({
      condition: {
        all: [is('browser', inBrowser), is('development', serving), { any: conditions }],
      },
      loaders: [{ loader, options: { ...settings, inBrowser, serving } }],
      ...rest,
    })),
  )
}

/** The options without their schemas and functions, and whether they had any. */
function withoutCode(options: object): Pick<LoaderSettings, 'options' | 'lacksCode'> {
  let lacksCode = false
  const json = JSON.stringify(options, function (key, value) {
    // `value` is what a schema's `toJSON` gives, so we look at the holder.
    const isCode = typeof this[key] === 'function' || Boolean(this[key]?.['~standard'])
    lacksCode ||= isCode
    return isCode ? undefined : value
  })
  return { options: JSON.parse(json), lacksCode }
}
