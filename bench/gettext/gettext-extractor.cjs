// Extracts the messages of a folder into a file with gettext-extractor, set up for Vue as well as
// its options allow: scripts, directives and interpolations.
const { GettextExtractor, HtmlExtractors, JsExtractors } = require('gettext-extractor')

const [folder, output] = process.argv.slice(2)
const signatures = {
  $gettext: { text: 0 },
  $ngettext: { text: 0, textPlural: 1 },
  $pgettext: { context: 0, text: 1 },
  $npgettext: { context: 0, text: 1, textPlural: 2 },
}

const extractor = new GettextExtractor()
const scripts = extractor.createJsParser(
  Object.entries(signatures).map(([name, positions]) =>
    JsExtractors.callExpression([name, `[this].${name}`], { arguments: positions }),
  ),
)

function interpolations(node, file) {
  if (node.nodeName !== '#text') return
  for (const [, code] of node.value.matchAll(/\{\{(.*?)\}\}/gs)) {
    if (code.includes('gettext')) scripts.parseString(code, file)
  }
}

scripts.parseFilesGlob(`${folder}/**/*.@(js|jsx|ts|tsx)`)
extractor
  .createHtmlParser([
    HtmlExtractors.embeddedJs('script', scripts),
    HtmlExtractors.embeddedAttributeJs(({ value }) => value.includes('gettext'), scripts),
    interpolations,
  ])
  .parseFilesGlob(`${folder}/**/*.vue`)
extractor.savePotFile(output)
