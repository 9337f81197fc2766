import { Content } from 'vitepress'
import { h, Suspense } from 'vue'
import PlantFinder from './PlantFinder.vue'

export default {
  // Suspense lets a page await a search.
  Layout: () => h(Suspense, () => h(Content)),
  enhanceApp: ({ app }) => app.component('PlantFinder', PlantFinder),
}
