import { searchBox } from 'unplugin-prebake/search-box'

const box = searchBox(() => import('unplugin-prebake/collections/manual'))
document.querySelector('header')!.append(box)

const page = new URLSearchParams(location.search).get('page')
if (page) void import('./page.ts').then(({ showPage }) => showPage(page))
