import { useGettext } from 'unplugin-prebake/gettext/react'
import { arrival, courier, stop } from '../phrases.ts'

const TWO_DAYS = 2 * 24 * 60 * 60 * 1000

export default function Delivery() {
  const { $gettext } = useGettext()
  return (
    <>
      <h1>{$gettext('On its way')}</h1>
      <p>{arrival(new Date(Date.now() + TWO_DAYS))}</p>
      <p>{courier('Samira', 'female')}</p>
      <p>{stop(22)}</p>
    </>
  )
}
