import { lazy, memo, Suspense, useDeferredValue, useState, useSyncExternalStore } from 'react'
import { useGettext } from 'unplugin-prebake/gettext/react'
import { LanguageSwitch } from './LanguageSwitch.tsx'
import type { Tea } from './teas.ts'

const Teas = lazy(() => import('./routes/Teas.tsx'))
const Basket = lazy(() => import('./routes/Basket.tsx'))
const Delivery = lazy(() => import('./routes/Delivery.tsx'))

export function App() {
  const { $gettext } = useGettext()
  const route = useRoute()
  const [basket, setBasket] = useState<Tea[]>([])
  const links = {
    teas: $gettext('Teas'),
    basket: $gettext('Basket'),
    delivery: $gettext('Delivery'),
  }
  return (
    <>
      <title>{$gettext('Tea shop')}</title>
      <header>
        <nav>
          {Object.entries(links).map(([name, label]) => (
            <a key={name} href={`#${name}`} aria-current={name === route && 'page'}>
              {label}
            </a>
          ))}
        </nav>
        <LanguageSwitch />
      </header>
      <main>
        <Suspense>
          {route === 'teas' && <Teas onAdd={tea => setBasket([...basket, tea])} />}
          {route === 'basket' && <Basket teas={basket} />}
          {route === 'delivery' && <Delivery />}
        </Suspense>
      </main>
      <Footer count={basket.length} />
    </>
  )
}

const Footer = memo(({ count: n }: { count: number }) => {
  const { $ngettext } = useGettext()
  const text = $ngettext('%{n} tin in your basket', '%{n} tins in your basket', n, { n })
  return <footer role="status">{text}</footer>
})

/** Stands in for a router. The old route stays on screen until the new one has loaded. */
function useRoute() {
  return useDeferredValue(
    useSyncExternalStore(onHashChange, () => location.hash.slice(1) || 'teas'),
  )
}

function onHashChange(listener: () => void) {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}
