import { createApp } from 'vue'
import App from './App.vue'
import { gettext } from './gettext.ts'

createApp(App).use(gettext).mount('#app')
