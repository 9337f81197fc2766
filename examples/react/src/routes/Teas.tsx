import { useGettext } from 'unplugin-prebake/gettext/react'
import { euros } from '../phrases.ts'
import { teas, type Tea } from '../teas.ts'

export default function Teas({ onAdd }: { onAdd(tea: Tea): void }) {
  const { $gettext } = useGettext()
  return (
    <>
      <h1>{$gettext('Our teas')}</h1>
      <ul>
        {teas.map((tea, index) => (
          <li key={index}>
            <span>{tea.name()}</span>
            <span>{euros(tea.price)}</span>
            <button onClick={() => onAdd(tea)}>{$gettext('Add a tin')}</button>
          </li>
        ))}
      </ul>
    </>
  )
}
