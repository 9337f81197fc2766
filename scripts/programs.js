// The programs that the tests need, and that npm does not install.
import { existsSync } from 'node:fs'
import path from 'node:path'

/**
 * @typedef {object} Program
 * @property {string} title
 * @property {string[]} commands Any one of these will do: a name on the path, or an absolute path.
 * @property {string} [variable] The environment variable that may hold its path.
 * @property {string[]} debian Its packages in Debian.
 * @property {string} [macOS] The command that installs it with Homebrew.
 * @property {string} [windows] The command that installs it with winget.
 */

/** @satisfies {Record<string, Program>} */
export const PROGRAMS = {
  gettext: {
    title: 'GNU gettext',
    commands: ['msgfmt'],
    debian: ['gettext'],
    macOS: 'brew install gettext',
    windows: 'winget install mlocati.GetText',
  },
  chromium: {
    title: 'Chromium',
    // The headless shell is the same engine, and opens a page in a third of the time.
    commands: [
      'chromium-headless-shell',
      'chromium',
      'chromium-browser',
      'google-chrome',
      'google-chrome-stable',
      'chrome',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    variable: 'CHROME_BIN',
    debian: ['chromium-headless-shell'],
    macOS: 'brew install --cask google-chrome',
    windows: 'winget install Google.Chrome',
  },
  firefox: {
    title: 'Firefox',
    commands: [
      'firefox',
      'firefox-esr',
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    variable: 'FIREFOX_BIN',
    debian: ['firefox-esr'],
    macOS: 'brew install --cask firefox',
    windows: 'winget install Mozilla.Firefox',
  },
  webkit: { title: 'WebKitGTK', commands: ['WebKitWebDriver'], debian: ['webkit2gtk-driver'] },
  xvfb: { title: 'Xvfb', commands: ['Xvfb'], debian: ['xvfb'] },
  wine: { title: 'Wine', commands: ['wine'], debian: ['wine', 'wine64'] },
  binutils: { title: 'GNU binutils', commands: ['ld'], debian: ['binutils'] },
}

/**
 * The path of a program, if the machine has it.
 * @param {Pick<Program, 'commands' | 'variable'>} program
 * @returns {string | undefined}
 */
export function findProgram({ commands, variable }) {
  const chosen = variable && process.env[variable]
  if (chosen) return chosen
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const ending = process.platform === 'win32' ? '.exe' : ''
  return commands
    .flatMap(command =>
      path.isAbsolute(command) ? command : folders.map(at => path.join(at, command + ending)),
    )
    .find(existsSync)
}
