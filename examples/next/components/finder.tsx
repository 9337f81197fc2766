'use client'
import { useEffect, useRef, useState } from 'react'
import { html } from 'unplugin-prebake/dom'
import birds from '../data/birds.json?search'
import { gettextFor, type Locale } from '../i18n'

export function Finder({ locale }: { locale: Locale }) {
  const [query, setQuery] = useState('')
  const list = useRef<HTMLUListElement>(null)

  useEffect(() => {
    if (!query) return list.current?.replaceChildren()
    const { $gettext } = gettextFor(locale)
    let isCurrent = true
    birds.search(query).then(({ hits }) => {
      const items = hits.map(({ item }) => html`<li title=${$gettext('Found')}>${item.name}</li>`)
      if (isCurrent) list.current?.replaceChildren(...items)
    })
    return () => {
      isCurrent = false
    }
  }, [query, locale])

  const { $gettext } = gettextFor(locale)
  return (
    <search>
      <input
        placeholder={$gettext('Find a bird')}
        onChange={event => setQuery(event.target.value)}
      />
      <ul id="found" ref={list} />
    </search>
  )
}
