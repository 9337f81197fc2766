import { chromium } from 'playwright-core'
import { findProgram, PROGRAMS } from '../../scripts/programs.js'
import { launchWebKit } from './webkit.js'

/** `CHROME_BIN`, else a Chrome or Chromium that the machine has. */
export function findBrowser() {
  return pathOf(PROGRAMS.chromium)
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
  return launch({ browser: 'firefox', executablePath: pathOf(PROGRAMS.firefox) })
}

const LAUNCHERS = {
  chromium: launchBrowser,
  firefox: launchFirefox,
  webkit: () => launchWebKit(pathOf(PROGRAMS.webkit), pathOf(PROGRAMS.xvfb)),
}

/** The browser that `vitest --mode` names, or else Chromium. */
export const engine = Object.hasOwn(LAUNCHERS, process.env.MODE) ? process.env.MODE : 'chromium'

/** Starts `engine`. In each, a page has `goto`, `evaluate`, `keyboard`, `on('console')` and `close`. */
export function launchEngine() {
  return LAUNCHERS[engine]()
}

function pathOf(program) {
  const found = findProgram(program)
  if (found) return found
  const otherwise = program.variable ? `, or set ${program.variable} to its path` : ''
  throw new Error(`These tests need ${program.title}. Install it${otherwise}.`)
}
