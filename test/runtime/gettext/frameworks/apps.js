// One page in each framework: a heading, a field, a footer that its parent never renders again, and
// a lazy cart. `to-html` renders it on a server, with a pause, and `hydrate` starts it in a browser.
import vue from '@vitejs/plugin-vue'
import { compile } from 'svelte/compiler'

const from = framework => `import { useGettext } from 'unplugin-prebake/gettext/${framework}'`

const react = {
  packages: ['react', 'react-dom'],
  plugins: () => [],
  files: {
    'src/App.jsx': `${from('react')}
      import { lazy, memo, Suspense, use, useState } from 'react'
      const Cart = lazy(() => import('./Cart.jsx'))
      const Route = memo(({ isOpen }) => <Suspense>{isOpen && <Cart />}</Suspense>)
      const Footer = memo(({ pause }) => {
        if (pause) use(pause)
        const { $ngettext, getLocale } = useGettext()
        const n = 1.5
        return <footer>{$ngettext('%{n} hour', '%{n} hours', n, { n: n.toLocaleString(getLocale()) })}</footer>
      })
      export default function App({ pause, startsOpen }) {
        const { $gettext } = useGettext()
        const [isOpen, setOpen] = useState(startsOpen)
        return <>
          <h1>{$gettext('Home')}</h1>
          <input onChange={() => setOpen(true)} />
          <Route isOpen={isOpen} />
          <Footer pause={pause} />
        </>
      }`,
    'src/Cart.jsx': `${from('react')}
      export default () => <main>{useGettext().$gettext('Cart')}</main>`,
    'src/to-html.jsx': `import { prerender } from 'react-dom/static'
      import App from './App.jsx'
      export default async props => new Response((await prerender(<App {...props} />)).prelude).text()`,
    'src/hydrate.jsx': `import { hydrateRoot } from 'react-dom/client'
      import { StrictMode, useEffect } from 'react'
      import App from './App.jsx'
      function Page({ onMount, ...props }) {
        useEffect(onMount, [])
        return <App {...props} />
      }
      export default (element, props) => new Promise(onMount =>
        hydrateRoot(element, <StrictMode><Page onMount={onMount} {...props} /></StrictMode>))`,
  },
}

const vueApp = {
  packages: ['vue'],
  plugins: () => [vue()],
  files: {
    'src/App.vue': `<script setup>
      ${from('vue')}
      import { defineAsyncComponent, ref } from 'vue'
      import Footer from './Footer.vue'
      defineProps(['pause'])
      const Cart = defineAsyncComponent(() => import('./Cart.vue'))
      const { $gettext } = useGettext()
      const typed = ref('')
      </script>
      <template>
        <h1>{{ $gettext('Home') }}</h1>
        <input v-model="typed" />
        <Cart v-if="typed" />
        <Footer :pause />
      </template>`,
    'src/Footer.vue': `<script setup>
      ${from('vue')}
      import { computed, onServerPrefetch } from 'vue'
      const { pause } = defineProps(['pause'])
      onServerPrefetch(() => pause)
      const { $ngettext, getLocale } = useGettext()
      const n = 1.5
      const text = computed(() => $ngettext('%{n} hour', '%{n} hours', n, { n: n.toLocaleString(getLocale()) }))
      </script>
      <template><footer>{{ text }}</footer></template>`,
    'src/Cart.vue': `<script setup>
      ${from('vue')}
      const i18n = useGettext()
      </script>
      <template><main>{{ i18n.$gettext('Cart') }}</main></template>`,
    'src/to-html.js': `import { createSSRApp } from 'vue'
      import { renderToString } from 'vue/server-renderer'
      import App from './App.vue'
      export default props => renderToString(createSSRApp(App, props))`,
    'src/hydrate.js': `import { createSSRApp } from 'vue'
      import App from './App.vue'
      export default element => createSSRApp(App).mount(element)`,
  },
}

const sveltePlugin = {
  name: 'svelte',
  transform(code, filename, { ssr }) {
    if (!filename.endsWith('.svelte')) return undefined
    return compile(code, { filename, generate: ssr ? 'server' : 'client' }).js
  },
}

const svelte = {
  packages: ['svelte'],
  plugins: () => [sveltePlugin],
  files: {
    'src/App.svelte': `<script>
      ${from('svelte')}
      import Footer from './Footer.svelte'
      const { gettext } = useGettext()
      let Cart = $state()
      const open = async () => (Cart = (await import('./Cart.svelte')).default)
      </script>
      <h1>{gettext('Home')}</h1>
      <input oninput={open} />
      {#if Cart}<Cart />{/if}
      <Footer />`,
    // With no rune, this one is in legacy mode, and reads the functions as a store.
    'src/Footer.svelte': `<script>
      ${from('svelte')}
      const i18n = useGettext()
      const n = 1.5
      $: text = $i18n.ngettext('%{n} hour', '%{n} hours', n, { n: n.toLocaleString($i18n.getLocale()) })
      </script>
      <footer>{text}</footer>`,
    'src/Cart.svelte': `<script>
      ${from('svelte')}
      const { gettext } = useGettext()
      const title = $derived(gettext('Cart'))
      </script>
      <main>{title}</main>`,
    'src/to-html.js': `import { render } from 'svelte/server'
      import App from './App.svelte'
      export default async ({ pause }) => (await pause, render(App).body)`,
    'src/hydrate.js': `import { flushSync, hydrate } from 'svelte'
      import App from './App.svelte'
      export default target => flushSync(() => hydrate(App, { target, recover: false }))`,
  },
}

export const apps = { react, vue: vueApp, svelte }
