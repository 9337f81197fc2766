import type { Dataset } from 'unplugin-prebake/search'
import cities from '../cities.csv?search'

export interface City {
  name: string
  country: string
  lat: string
  lng: string
}

/** What the visitor is asking for. */
export interface Query {
  text: string
  /** From 1. */
  page: number
  country: string | undefined
}

export interface Match {
  city: City
  /** The parts of the name that matched. */
  ranges: { start: number; end: number }[]
}

export interface Answer {
  total: number
  pages: number
  cities: Match[]
  /** How the search was widened, where no city has all of the words as they were typed. */
  relaxed: false | 'typos' | 'words'
  /** The countries with the most matches, whichever of them is chosen. */
  countries: { code: string; count: number }[]
}

const PAGE_SIZE = 10
const COUNTRIES_SHOWN = 6

const dataset: Dataset<City> = cities

export async function ask(query: Query, signal: AbortSignal): Promise<Answer> {
  const { text, page, country } = query
  const filter = country ? { country } : undefined
  const offset = (page - 1) * PAGE_SIZE
  const [{ total, hits, relaxed }, { facets }] = await Promise.all([
    dataset.find(text, { filter, offset, limit: PAGE_SIZE, highlight: ['name'], signal }),
    dataset.find(text, { facets: ['country'], limit: 0, signal }),
  ])
  const countries = facets.country
    .map(({ value, count }) => ({ code: String(value), count }))
    .filter(({ code }, rank) => rank < COUNTRIES_SHOWN || code === country)
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE))
  const matches = hits.map(({ item, highlights }) => ({ city: item, ranges: highlights.name }))
  return { total, pages, cities: matches, relaxed, countries }
}
