import type { Charset } from '../contract.ts'

/** The characters of bytes 80 to 9F. The rest is Latin-1. */
const NOT_LATIN_1 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const utf16 = /* @__PURE__ */ new TextDecoder('utf-16le', { ignoreBOM: true })

/** Built in, because files from Windows are too common to need a plugin. Node 20's own decoder gets it wrong. */
export const windows1252: Charset = {
  uri: 'https://www.iana.org/assignments/charset-reg/windows-1252',
  name: 'windows-1252',
  decode: (bytes) =>
    utf16
      .decode(new Uint16Array(bytes))
      .replace(/[\x80-\x9f]/g, (control) => NOT_LATIN_1[control.charCodeAt(0) - 0x80]),
}

const UNASSIGNED = /[\x81\x8d\x8f\x90\x9d]/

/** Whether it has a character for each byte of the words. */
export const isValidWindows1252 = (words: readonly string[]): boolean => !words.some((word) => UNASSIGNED.test(word))
