/**
 * The box reads the `--search-…` properties, and sets none of them, so a page may set them on any
 * element above it. Icons are drawn with borders, since a strict policy allows no `data:` image.
 */
export const STYLES = /* css */ `
  :host { display: block; width: var(--search-width, 260px); max-width: 100% }
  :host([hidden]), [hidden], kbd:empty { display: none !important }
  *, ::before, ::after { box-sizing: border-box }

  .field, #popup {
    font: medium/1.4 var(--search-font, system-ui, sans-serif);
    letter-spacing: normal;
    text-align: start;
    text-transform: none;
    white-space: normal;
    border: 1px solid var(--line);
    border-radius: var(--search-radius, 10px);
    --accent: var(--search-accent, var(--own-accent));
    --line: color-mix(in srgb, currentColor 22%, transparent);
    --muted: color-mix(in srgb, currentColor 76%, transparent);
    --own-accent: LinkText;
    --own-background: Canvas;
    --own-text: CanvasText;
  }
  /* Where the text around the box is light, the page is dark, however it came to be so. */
  @supports (color: oklch(from currentColor l c h)) {
    .field, #popup {
      --own-accent: oklch(from currentColor clamp(.47, (l - .62) * 99, .8) .16 262 / 1);
      --own-background: oklch(from currentColor clamp(.24, (.62 - l) * 99, 1) 0 0 / 1);
      --own-text: oklch(from currentColor clamp(.24, (l - .62) * 99, .95) 0 0 / 1);
    }
  }

  .field {
    display: flex;
    align-items: center;
    gap: 8px;
    height: 2.5em;
    padding: 0 10px;
    color: var(--search-text, currentColor);
    background: var(--search-background, color-mix(in srgb, currentColor 4%, transparent));
    cursor: text;
  }
  .field:focus-within { outline: 2px solid var(--accent); outline-offset: -1px }
  /* A magnifying glass, whose lens spins while an answer is late. */
  .field::before, .field::after { content: ''; flex: none; order: -1; opacity: .7 }
  .field::before { width: 13px; height: 13px; margin-top: -2px; border: 2px solid; border-radius: 50% }
  .field::after { width: 6px; margin: 11px 0 0 -11px; border-top: 2px solid; rotate: 45deg }
  .field:dir(rtl)::after { margin: 11px -11px 0 0; rotate: -45deg }
  .waiting::before { border-top-color: transparent; animation: spin .8s linear infinite }
  .waiting::after { opacity: 0 }
  @keyframes spin { to { rotate: 1turn } }

  input, button, kbd { font: inherit; color: inherit; background: none; border: 0 }
  input { flex: 1; width: 0; padding: 0; outline: 0 }
  ::placeholder, kbd, .clear, .note { color: var(--muted) }
  kbd, .note button { border: 1px solid var(--line); border-radius: 6px }
  kbd { padding: 1px 6px; font-size: .75em }
  button { cursor: pointer }
  .clear { width: 32px; height: 100%; margin-inline-end: -8px; font-size: 1.3em }
  input:placeholder-shown ~ .clear, input:not(:placeholder-shown) + kbd { display: none }
  @media (hover: none) { kbd { display: none } }

  #popup {
    --width: min(max(var(--field), var(--search-popup-width, 36em)), 100% - 16px);
    position: fixed;
    z-index: 9999;
    inset: auto;
    inset-inline-start: clamp(8px, var(--start), 100% - var(--width) - 8px);
    display: flex;
    flex-direction: column;
    width: var(--width);
    max-height: min(40em, var(--room) - 16px);
    margin: 8px 0;
    padding: 0;
    overflow: hidden;
    color: var(--search-text, var(--own-text));
    background: var(--search-background, var(--own-background));
    box-shadow: 0 12px 40px #0003;
    overflow-wrap: anywhere;
  }
  .note { padding: 12px 18px 0; font-size: .875em }
  .note:has(+ [hidden]) { padding: 32px 18px; text-align: center }
  .note button { display: block; margin: 12px auto 0; padding: 8px 16px; color: var(--accent) }

  [role=status] { position: fixed; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
`

/** A strict Content Security Policy allows a constructed sheet, but no `<style>` or `style`. */
export function addStyles(root: ShadowRoot, css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  // jsdom, in which an app's own tests may draw the box, has neither of these.
  sheet.replaceSync?.(css)
  root.adoptedStyleSheets &&= [...root.adoptedStyleSheets, sheet]
  return sheet
}
