import { page } from './page.ts'
import type { Markup } from './raw.ts'

interface Policy {
  createHTML(markup: string): Markup
}

interface TrustedTypes {
  createPolicy(name: string, rules: Policy): Policy
  isHTML(value: unknown): boolean
}

let policy: Policy | undefined

function policyFactory(): TrustedTypes | undefined {
  return (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes
}

/** Vouches to Trusted Types for markup that holds only the app's own source and escaped text. */
export function trust(markup: string): Markup {
  if (!policy) {
    policy = { createHTML: text => text }
    try {
      policy = policyFactory()?.createPolicy('unplugin-prebake', policy) ?? policy
    } catch {
      // The page lists the policies that it allows, and ours is not one: its default policy decides.
    }
  }
  return policy.createHTML(markup)
}

export function isTrusted(value: unknown): boolean {
  return policyFactory()?.isHTML(value) ?? false
}

/** Runs the browser's parser. The nodes are in an inert document, and its scripts never run. */
export function parse(markup: Markup): DocumentFragment {
  const template = page().createElement('template')
  template.innerHTML = markup as string
  return template.content
}
