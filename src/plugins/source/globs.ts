/** A glob from an option or an argument, which may have been written on Windows. */
export function portableGlob(glob: string): string {
  return withPlainParentheses(withGlobSlashes(glob))
}

/** A backslash before a bracket escapes it, as a folder such as `[id]` needs. */
export function withGlobSlashes(glob: string): string {
  return glob.replace(/\\(?![()[\]])/g, '/')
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
