import { headText } from '@marc/core/codec'

/** What the start of a document says about all of it. */
export interface Prolog {
  encoding: string
  declaresEntities: boolean
  /** The name of the root element, without its prefix; empty until that is met. */
  root: string
}

export function prologOf(head: Uint8Array): Prolog {
  const text = headText(head).replace(/<!--[\s\S]*?(-->|$)/g, '')
  return {
    encoding: /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)/.exec(text)?.[1].toLowerCase() ?? 'utf-8',
    declaresEntities: text.includes('<!ENTITY'),
    root: /<(?:[\w.-]+:)?([\w.-]+)/.exec(text)?.[1] ?? '',
  }
}
