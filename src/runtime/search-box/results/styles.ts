export const LIST_STYLES = /* css */ `
  #list {
    padding: 6px;
    overflow: auto;
    overscroll-behavior: contain;
    scroll-padding: 44px 0 6px;
    scrollbar-color: var(--line) transparent;
  }

  [role=group] + * { margin-top: 4px }
  .page, .section, .more { display: block; padding: 7px 12px; color: inherit; text-decoration: none }
  .page, .more { border-radius: 6px }
  .page .title { font-weight: 650 }
  div.page { padding-bottom: 4px }
  .section { margin-inline-start: 14px; border-inline-start: 2px solid var(--line) }
  .section .title { font-size: .9375em; font-weight: 500 }
  .more { color: var(--accent); font-size: .875em; text-align: center; padding: 12px }
  [role=option] { cursor: pointer }
  [aria-selected=true] {
    background: color-mix(in srgb, var(--accent) 11%, transparent);
    border-color: var(--accent);
    /* Shows only where the visitor's own colours replace the background. */
    outline: 2px solid transparent;
  }
  .title, .excerpt {
    display: -webkit-box;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    width: fit-content;
    overflow: hidden;
  }
  .parent, .excerpt { color: var(--muted) }
  .excerpt { font-size: .8125em }
  .parent { font-weight: 400 }
  .parent::after { content: ' › ' }
  mark { color: var(--accent); background: none; font-weight: 650 }

  .footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 14px;
    padding: 8px 18px;
    border-top: 1px solid var(--line);
    color: var(--muted);
    font-size: .75em;
    white-space: nowrap;
  }
  .counter { flex: 1 }
  .footer kbd { margin-inline-end: 4px; padding: 0 5px; border-radius: 4px; font: inherit; color: inherit }
  [hidden] + .footer { display: none }
  /* A phone has no such keys, and its keyboard leaves little room. */
  @media (hover: none), (max-width: 420px), (max-height: 420px) { .footer { display: none } }
`
