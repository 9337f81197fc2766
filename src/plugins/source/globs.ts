/** Whether globs match in any letter case, as the file systems of Windows and macOS do by default. */
export const IGNORES_CASE: boolean = ['win32', 'darwin'].includes(process.platform)

/** A glob from an option or an argument, which may have been written on Windows. */
export function portableGlob(glob: string): string {
  return withPlainParentheses(withGlobSlashes(glob))
}

const SEPARATOR = /\\(?![()[\]])/g

/** The backslash in `src\(shop)` or `app\[id]`. Were it an escape, the closing bracket would have one too. */
const SEPARATOR_BEFORE_BRACKETS = /(?<=[^\s/])\\(?=\([^\\()]*\)|\[[^\\[\]]*\])/g

/**
 * Turns the backslashes that separate folders into slashes. One that escapes a bracket stays, as in
 * `app/\[id\]/*.json`.
 */
export function withGlobSlashes(glob: string): string {
  const slashed = glob.replace(SEPARATOR, '/')
  const isWindowsStyle = slashed !== glob || !glob.includes('/')
  return isWindowsStyle ? slashed.replace(SEPARATOR_BEFORE_BRACKETS, '/') : slashed
}

/**
 * picomatch takes `(shop)` and `copy (1)` for groups of a regex, where a shell and most people take
 * them for names. Only the parentheses of an extglob, and of a choice such as `(a|b)`, keep a meaning.
 */
export function withPlainParentheses(glob: string): string {
  const areGroups: boolean[] = []
  return glob.replace(/\\.|([?*+@!]\(|\((?=[^()]*\|))|[()]/g, (token, group?: string) => {
    if (token.startsWith('\\')) return token
    if (token === ')') return areGroups.pop() ? token : '\\)'
    areGroups.push(group !== undefined)
    return group ?? '\\('
  })
}

/** `!(a|b)` is a glob of its own. */
export function isExclusion(glob: string): boolean {
  return /^![^(]/.test(glob)
}
