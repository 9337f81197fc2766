// Writes a user's text into generated code. The result stays on one line, and is safe in a script
// that ends up inside a page, where `</script` and `<!--` would be read as markup.

/** A string literal. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /<(?=\/script|!--)|[\u2028\u2029]/gi,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** The text as it stands between the backticks and substitutions of a template literal. */
export function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, '\\$&')
}
