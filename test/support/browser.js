import { existsSync } from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'
import { launchWebKit } from './webkit.js'

// The headless shell is the same engine, and opens a page in a third of the time.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
]
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** `CHROME_BIN`, else a Chrome or Chromium that the machine has. */
export function findBrowser() {
  if (process.env.CHROME_BIN) return process.env.CHROME_BIN
  const found = findOnPath(NAMES) ?? USUAL_PLACES.find(existsSync)
  if (!found)
    throw new Error('These tests need Chromium or Chrome. Install one, or set CHROME_BIN.')
  return found
}

export async function launchBrowser(args = []) {
  return chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--disable-quic', ...args],
  })
}

/** Playwright drives only its own build of Firefox, so Puppeteer drives the machine's. */
async function launchFirefox() {
  const { launch } = await import('puppeteer-core')
  const executablePath = process.env.FIREFOX_BIN ?? findOnPath(['firefox', 'firefox-esr'])
  if (!executablePath) throw new Error('Install Firefox, or set FIREFOX_BIN to its path.')
  return launch({ browser: 'firefox', executablePath })
}

const LAUNCHERS = { chromium: launchBrowser, firefox: launchFirefox, webkit: launchWebKit }

/** The browser that `vitest --mode` names, or else Chromium. */
export const engine = Object.hasOwn(LAUNCHERS, process.env.MODE) ? process.env.MODE : 'chromium'

/** Starts `engine`. In all of them a page has `goto`, `evaluate`, `on('console')` and `close`. */
export function launchEngine() {
  return LAUNCHERS[engine]()
}

function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  return names.flatMap(name => folders.map(folder => path.join(folder, name))).find(existsSync)
}
