// A template's nodes start in an inert document, and join the page's once they have their attributes.

/** The page's document. */
export function page(): Document {
  if (typeof document !== 'undefined') return document
  throw new Error("there is no DOM here: on a server, use a .saxt file's renderToString")
}

let inert: Document | undefined
let inertFor: Document | undefined

/** A document in which custom elements do not upgrade, and images do not load. */
export function inertDocument(): Document {
  // A test may give each case a DOM of its own.
  if (inertFor !== page())
    inert = (inertFor = page()).createElement('template').content.ownerDocument
  return inert!
}

/** Whether a prototype that lives in the page's document is built, and that is still the page. */
export function isInPage(prototype: Node | undefined): boolean {
  return prototype !== undefined && prototype.ownerDocument === document
}

/** The same for a prototype that lives in the inert document. */
export function isInert(prototype: Node | undefined): boolean {
  return prototype?.ownerDocument === inertDocument()
}

/** Only in the page's document can a link download, a file input open or a canvas draw text. */
export function adopt<Root extends Node>(root: Root): Root {
  return document.adoptNode(root)
}

/** WebKit does not load an adopted image until it is inserted, or is given its source again. */
export function loadImages(root: Element | DocumentFragment): void {
  const images = root.nodeName === 'IMG' ? [root as Element] : root.querySelectorAll('img')
  for (const image of images) {
    for (const name of ['src', 'srcset']) {
      const source = image.getAttribute(name)
      if (source) image.setAttribute(name, source)
    }
  }
}

/** Constructs the custom elements under `root`, which would otherwise wait for insertion. */
export function upgrade(root: Node): void {
  const registry: Registry | undefined = document.defaultView?.customElements
  // In WebKit, a node that was made in an inert document belongs to no registry until this call.
  registry?.initialize?.(root)
  registry?.upgrade(root)
}

type Registry = CustomElementRegistry & { initialize?(root: Node): void }
