import { Host } from './plugins/bundlers/host.ts'
import type { Feature } from './plugins/feature.ts'
import { gettext, type GettextOptions } from './plugins/gettext/index.ts'
import { search, type SearchOptions } from './plugins/search/index.ts'
import { aString, checkOptions, isRecord, type Expectation } from './plugins/source/options.ts'
import { templates, type TemplateOptions } from './plugins/templates/index.ts'

export interface Options {
  /** What paths in the options start from. Default: the bundler's root, else the working directory. */
  root?: string
  /** Compiles `html`, facon, saxt and `factory`. `false` turns it off. */
  templates?: TemplateOptions | boolean
  /** Compiles `.po` imports and, where settings are given, keeps the catalogs up to date. */
  gettext?: GettextOptions | false
  /** Indexes `?search` imports. `false` turns it off. */
  search?: SearchOptions | boolean
}

const settingsOrSwitch: Expectation = {
  accepts: value => typeof value === 'boolean' || isRecord(value),
  description: 'an object, or false to turn the feature off',
}

/** Checks the options and composes the features that they leave on. */
export function createHost(options: Options = {}): Host {
  checkOptions('', options, {
    root: aString,
    templates: settingsOrSwitch,
    // `true` would look like a request for catalogs, and names no language to keep them for.
    gettext: {
      accepts: value => value === false || isRecord(value),
      description: "an object such as { locales: ['de'] }, or false to turn the feature off",
    },
    search: settingsOrSwitch,
  })
  const features = [
    ...enable(templates, options.templates),
    ...enable(gettext, options.gettext),
    ...enable(search, options.search),
  ]
  return new Host(features, options)
}

function enable<Settings>(
  create: (settings?: Settings) => Feature | Feature[],
  settings: Settings | boolean | undefined,
): Feature[] {
  if (settings === false) return []
  return [create(settings === true ? undefined : settings)].flat()
}
