import { rich } from 'unplugin-prebake/gettext'
import { useGettext } from 'unplugin-prebake/gettext/react'
import { euros } from '../phrases.ts'
import type { Tea } from '../teas.ts'

export default function Basket({ teas }: { teas: Tea[] }) {
  const { $gettext } = useGettext()
  const total = euros(teas.reduce((sum, { price }) => sum + price, 0))
  return (
    <>
      <h1>{$gettext('Your basket')}</h1>
      <ul>
        {teas.map((tea, index) => (
          <li key={index}>{tea.name()}</li>
        ))}
      </ul>
      <p>{rich($gettext('Total: <b>%{total}</b>'), { total, b: parts => <b>{parts}</b> })}</p>
      <label>
        {$gettext('A note for the courier')}
        <textarea dir="auto" />
      </label>
    </>
  )
}
