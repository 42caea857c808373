import type { Charset } from './contract.ts'
import { utf8 } from './store.ts'

export const utf8Encoder = /* @__PURE__ */ new TextEncoder()

/** The one charset that needs no plugin. */
export const utf8Charset: Charset = {
  uri: 'https://www.rfc-editor.org/rfc/rfc3629',
  name: 'utf-8',
  decode(bytes, invalid) {
    // A U+FFFD that is really in the bytes is text, not damage, so the bytes are decoded between those.
    const parts: string[] = []
    let start = 0
    for (let at = 0; at <= bytes.length; at++) {
      if (at < bytes.length && (bytes[at] !== 0xef || bytes[at + 1] !== 0xbf || bytes[at + 2] !== 0xbd)) continue
      parts.push(utf8.decode(bytes.subarray(start, at)).replace(/\ufffd/g, () => invalid('Invalid UTF-8')))
      start = at + 3
    }
    return parts.join('\ufffd')
  },
}
