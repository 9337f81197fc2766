// The plugin generates a module for each collection. This file gives their types, and runs only
// where the plugin has had no say.
import type { Collection } from './dataset/types.ts'

/** The pages that the option `search.collections` lists under the name in the import. */
const collection: Collection = /* @__PURE__ */ notGenerated()

export default collection

function notGenerated(): never {
  throw new Error(
    'unplugin-prebake/collections/… is made by the plugin, and this import did not go through it. ' +
      "Add prebake({ search: { collections: { docs: { files: 'docs/**/*.md' } } } }) to the config " +
      'of the bundler or the test runner, and do not leave the importing package external.',
  )
}
