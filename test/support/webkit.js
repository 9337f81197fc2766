// Drives WebKitGTK, which is Safari's engine. Playwright and Puppeteer cannot drive the machine's
// WebKit, so this speaks plain WebDriver, and offers the few calls that our tests make of a page.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { createInterface } from 'node:readline'
import { setTimeout as pause } from 'node:timers/promises'
import { freePort } from './free-port.js'

const CAPABILITIES = {
  timeouts: { script: 120_000 },
  // WebDriver has no command that reads the console.
  'webkitgtk:browserOptions': {
    args: ['--automation', '--enable-write-console-messages-to-stdout=true'],
  },
}

/** Takes the paths of WebKitWebDriver and of Xvfb, which gives it a display. */
export async function launchWebKit(driver, xvfb) {
  const children = []
  const start = async (command, args, options) => {
    const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'], ...options })
    await once(child, 'spawn')
    children.push(child)
    return createInterface(child.stdout)
  }
  const stop = () => children.forEach(child => child.kill())

  try {
    const [display] = await once(await start(xvfb, ['-displayfd', '1']), 'line')
    const port = await freePort()
    const output = await start(driver, ['--host=127.0.0.1', `--port=${port}`], {
      env: {
        ...process.env,
        DISPLAY: `:${display}`,
        GDK_BACKEND: 'x11',
        NO_AT_BRIDGE: '1',
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      },
    })
    const session = await Session.open(`http://127.0.0.1:${port}`)
    output.on('line', line => session.page?.emit('console', { text: () => line }))
    return {
      newPage: () => session.newPage(),
      close: () => session.send('DELETE', '').finally(stop),
    }
  } catch (error) {
    stop()
    throw error
  }
}

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) })
  const { value } = await response.json()
  if (!response.ok) throw new Error(`WebKitWebDriver: ${value.error}: ${value.message}`)
  return value
}

class Session {
  /** The page whose window takes the commands. */
  page

  static async open(driver) {
    // The driver does not say when it has started to listen.
    for (let tries = 0; tries < 400; tries++) {
      if (await request('GET', `${driver}/status`).catch(() => false)) break
      await pause(50)
    }
    const capabilities = { alwaysMatch: CAPABILITIES }
    const { sessionId } = await request('POST', `${driver}/session`, { capabilities })
    const url = `${driver}/session/${sessionId}`
    return new Session(url, await request('GET', `${url}/window`))
  }

  /** The first window stays open and empty, because a session ends with its last window. */
  constructor(url, firstWindow) {
    this.url = url
    this.firstWindow = firstWindow
  }

  send(method, path, body) {
    return request(method, this.url + path, body)
  }

  async switchTo(page) {
    await this.send('POST', '/window', { handle: page?.handle ?? this.firstWindow })
    this.page = page
  }

  async newPage() {
    await this.switchTo(undefined)
    const { handle } = await this.send('POST', '/window/new', { type: 'window' })
    return new Page(this, handle)
  }
}

/** WebDriver's codes for the keys that are no letters. */
const KEYS = { ArrowDown: '\uE015', Enter: '\uE006' }

class Page extends EventEmitter {
  keyboard = {
    type: text => this.#pressKeys([...text]),
    press: key => this.#pressKeys([KEYS[key] ?? key]),
  }

  constructor(session, handle) {
    super()
    this.session = session
    this.handle = handle
  }

  async #send(method, path, body) {
    if (this.session.page !== this) await this.session.switchTo(this)
    return this.session.send(method, path, body)
  }

  #pressKeys(keys) {
    const actions = keys.flatMap(value => ['keyDown', 'keyUp'].map(type => ({ type, value })))
    return this.#send('POST', '/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] })
  }

  goto(url) {
    return this.#send('POST', '/url', { url })
  }

  /** Takes an expression, or a function and its argument. */
  async evaluate(code, argument) {
    const expression = typeof code === 'string' ? code : `(${code})(${JSON.stringify(argument)})`
    const script = `return (async () => (${expression}\n))().then(${encode})`
    return decode(await this.#send('POST', '/execute/sync', { script, args: [] }))
  }

  close() {
    return this.#send('DELETE', '/window')
  }
}

/** Runs in the page. WebDriver's own encoding would turn `undefined` into `null`. */
function encode(result) {
  return JSON.stringify(result, (_, value) => (value === undefined ? { isUndefined: true } : value))
}

function decode(json) {
  return JSON.parse(json, (_, value) => (value?.isUndefined ? undefined : value))
}
