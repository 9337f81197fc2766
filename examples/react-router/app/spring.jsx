import { useOutletContext } from 'react-router'
import seeds from '../data/seeds.json?search'

export async function loader() {
  const { hits } = await seeds.find('spring')
  return { name: hits[0].item.name }
}

export default function Spring({ loaderData }) {
  const { $gettext } = useOutletContext()
  return (
    <main>
      <h1>{$gettext('Sow in spring')}</h1>
      <p id="seed">{loaderData.name}</p>
    </main>
  )
}
