import Theme from 'vitepress/theme'
import { h, Suspense } from 'vue'
import PlantFinder from './PlantFinder.vue'
import SearchBox from './SearchBox.vue'

const slots = { 'nav-bar-content-before': () => h(SearchBox) }

export default {
  extends: Theme,
  // Suspense lets a page await a search.
  Layout: () => h(Suspense, () => h(Theme.Layout, null, slots)),
  enhanceApp: ({ app }) => app.component('PlantFinder', PlantFinder),
}
