// Stands in for a site generator, so that a result has a page to lead to. Searching needs none of it.
import Slugger from 'github-slugger'
import createParser from 'markdown-it'

const pages = import.meta.glob<string>('./**/*.md', {
  base: '../../../docs',
  query: '?raw',
  import: 'default',
})

/** `file` is a path within the manual, such as `reference/find.md`. */
export async function showPage(file: string): Promise<void> {
  const markdown = (await pages[`./${file}`]?.()) ?? '# There is no such page'
  const main = document.querySelector('main')!
  main.innerHTML = createParser().render(markdown)

  for (const image of main.querySelectorAll('img')) image.replaceWith(image.alt)
  const slugger = new Slugger()
  for (const heading of main.querySelectorAll('h1, h2, h3, h4, h5, h6')) {
    heading.id = slugger.slug(heading.textContent)
  }
  for (const link of main.querySelectorAll('a')) relink(link, file)
  document.title = main.querySelector('h1')?.textContent ?? file
  document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView()
}

/** The site has the manual's pages, but not the rest of the repository: links to that become text. */
function relink(link: HTMLAnchorElement, from: string): void {
  const { protocol, pathname, hash } = new URL(link.getAttribute('href')!, `file:///docs/${from}`)
  if (protocol !== 'file:') return
  const file = pathname.replace('/docs/', '')
  if (`./${file}` in pages) link.href = `?page=${file}${hash}`
  else link.removeAttribute('href')
}
