import Theme from 'vitepress/theme'
import { h } from 'vue'
import SearchBox from './SearchBox.vue'

const slots = { 'nav-bar-content-before': () => h(SearchBox) }

export default { extends: Theme, Layout: () => h(Theme.Layout, null, slots) }
