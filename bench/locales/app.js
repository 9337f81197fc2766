// The app that every contender builds: a shell and 20 lazy routes, with 2,000 messages between them.
import { createMessages, createRandom } from '../gettext/text.js'

export const ROUTES = 20
const MESSAGES = 2000
const SHELL_MESSAGES = 40

/** Model-written, so that the translations have the length and the letters of German. */
const GERMAN = `der die das ein eine und oder für mit von zu im auf nicht kein alle bitte wurde kann
  muss ist sind wird Ihre diese neue Datei Dateien Server Seite Benutzer Konto Passwort Zertifikat
  Domäne Name Adresse Anschluss Schlüssel Protokoll speichern löschen erstellen aktualisieren
  aktivieren deaktivieren auswählen eingeben öffnen schließen hochladen herunterladen prüfen
  Konfiguration Einstellungen Anfrage Antwort Fehler Warnung Zustand Version Sicherung Knoten Gruppe
  Eintrag erfolgreich ungültig erforderlich aktuell Vorgabe entfernt lokal sicher privat öffentlich
  leer unbekannt Verbindung Berechtigung Verzeichnis Umgebung Benachrichtigung Anbieter Vorlage
  Zeitplan Verlauf Suche Nachricht Sprache Sitzung Netzwerk Speicher Vorgang Dienst Zugriff ändern
  importieren exportieren überprüfen Vorschau fehlgeschlagen Neustart`.split(/\s+/)

/** A placeholder's name, and the expression that fills it. Half are variables, half properties. */
const VALUES = [
  ['name', 'name'],
  ['date', 'date'],
  ['owner', 'item.owner'],
  ['title', 'item.title'],
]

/**
 * Of 100 messages, 80 are plain, 12 have one placeholder, 3 have two, and 5 have a plural.
 * `en` and `de` hold a text for each form, with placeholders written as `{name}`.
 */
export function createAppMessages() {
  const random = createRandom(1)
  return createMessages(MESSAGES, random).map((text, index) => {
    const kind = random(100)
    const first = random(VALUES.length)
    const valueCount = kind < 80 ? 0 : kind < 92 ? 1 : 2
    const isPlural = kind >= 95
    const values = isPlural
      ? [['n', 'n']]
      : Array.from({ length: valueCount }, (_, next) => VALUES[(first + next) % VALUES.length])

    const inForms = (words, ending) => {
      for (const [name] of values) words.splice(random(words.length + 1), 0, `{${name}}`)
      const form = words.join(' ')
      return isPlural ? [form, form.replace(/\p{L}{2,}(?!\p{L}*\})/u, `$&${ending}`)] : [form]
    }
    const german = text.split(' ').map(() => GERMAN[random(GERMAN.length)])
    return {
      key: `m${index}`,
      values,
      en: inForms(text.split(' '), 's'),
      de: inForms(german, 'en'),
    }
  })
}

/**
 * What turns a message into an element. With `none`, the app is nothing but its messages, so every
 * byte that a translation tool adds counts in full. With `Vue`, it also has what draws them.
 */
export const RENDERERS = {
  none: 'export const element = (type, children) => ({ type, children })\nexport const mount = null',
  Vue: `import { createApp, h } from 'vue'
export const element = h
export const mount = elements => createApp(() => elements).mount('body')`,
}

/** The app's files but for its renderer, given a contender's `imports`, its `call` for a message, and any `setup`. */
export function appSources(messages, { imports, call, setup = '' }) {
  const view = list => `${imports}
import { element } from './renderer.js'

export function render({ name, date, n, item }) {
  return [
${list.map((message, index) => `    element('${TAGS[index % TAGS.length]}', ${call(message)}),`).join('\n')}
  ]
}
`
  const routes = Array.from({ length: ROUTES }, (_, route) =>
    messages.slice(SHELL_MESSAGES).filter((_, index) => index % ROUTES === route),
  )
  return {
    ...Object.fromEntries(routes.map((list, route) => [`src/route${route}.js`, view(list)])),
    'src/shell.js': view(messages.slice(0, SHELL_MESSAGES)),
    'src/main.js': `import { render } from './shell.js'
${setup}
export { mount } from './renderer.js'
const routes = [${routes.map((_, route) => `() => import('./route${route}.js')`).join(', ')}]

export async function visit(route, state) {
  return [...render(state), ...(await routes[route]()).render(state)]
}
`,
  }
}

const TAGS = ['h2', 'p', 'label', 'button', 'a', 'li', 'th']
