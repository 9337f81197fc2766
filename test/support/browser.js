import { existsSync } from 'node:fs'
import path from 'node:path'
import { chromium } from 'playwright-core'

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
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const onPath = NAMES.flatMap(name => folders.map(folder => path.join(folder, name)))
  const found = [...onPath, ...USUAL_PLACES].find(existsSync)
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
