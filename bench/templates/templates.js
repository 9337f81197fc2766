// The templates. `{name}` is a field of the record that each call is given.

const feature = name => `<li class="feature"><span class="tick"></span>${name}</li>`

export const TEMPLATES = {
  element: '<b>{title}</b>',
  row: '<tr class="{kind}"><td>{id}</td><td><a class="name">{title}</a></td><td>{price}</td></tr>',
  // Written as `html` takes it. contenders.js respells the bindings for each peer.
  interactive: [
    '<li class="{classes}" @click="{select}"><input type="checkbox" .checked="{isOdd}" @change="{toggle}">',
    '<span>{title}</span><button ?disabled="{isOdd}" @click="{remove}">Remove</button></li>',
  ].join(''),
  // 40 nodes, the text in the holes included.
  card: [
    '<article class="{kind}">',
    '<header><img class="photo" alt="{title}"><h2 ref="heading">{title}</h2>',
    '<p class="by">by <a href="/people/{id}">{author}</a></p></header>',
    '<section><p ref="summary">{summary}</p>',
    `<ul>${['Light', 'Strong', 'Quiet', 'Washable', 'Recycled'].map(feature).join('')}</ul></section>`,
    '<footer><strong class="price">{price}</strong><small>{stock}</small>',
    '<button ref="buy" type="button">Buy</button><button ref="save" type="button">Save</button>',
    '</footer></article>',
  ].join(''),
}

export const REFERENCES = ['heading', 'summary', 'buy', 'save']

/** What an expert would write with no library: clone a prototype, and walk to each hole. */
export const HAND_WRITTEN = {
  element: `
    const node = prototype.cloneNode(true)
    node.textContent = record.title`,
  row: `
    const node = prototype.cloneNode(true)
    const id = node.firstChild
    const name = id.nextSibling
    node.className = record.kind
    id.textContent = record.id
    name.firstChild.textContent = record.title
    name.nextSibling.textContent = record.price`,
  interactive: `
    const node = prototype.cloneNode(true)
    const box = node.firstChild
    const label = box.nextSibling
    const button = label.nextSibling
    node.className = record.isOdd ? 'item done' : 'item'
    node.addEventListener('click', record.select)
    box.checked = record.isOdd
    box.addEventListener('change', record.toggle)
    label.textContent = record.title
    if (record.isOdd) button.disabled = true
    button.addEventListener('click', record.remove)`,
  card: `
    const node = prototype.cloneNode(true)
    const header = node.firstChild
    const photo = header.firstChild
    const heading = photo.nextSibling
    const author = heading.nextSibling.lastChild
    const section = header.nextSibling
    const summary = section.firstChild
    const price = section.nextSibling.firstChild
    const stock = price.nextSibling
    const buy = stock.nextSibling
    node.className = record.kind
    photo.alt = record.title
    heading.textContent = record.title
    author.setAttribute('href', '/people/' + record.id)
    author.textContent = record.author
    summary.textContent = record.summary
    price.textContent = record.price
    stock.textContent = record.stock
    globalThis.references = { heading, summary, buy, save: buy.nextSibling }`,
}
