// Finds where each piece of markup ends, without judging it. Enough to cut a stream into records.
import type { InputWindow } from '@marc/core/codec'

export const LESS_THAN = 0x3c
const GREATER_THAN = 0x3e
const PLAIN_NAME = /^[a-z]+$/
const NAME = /^[a-z_\x80-\xff][\w.\x80-\xff-]*$/i

export interface Markup {
  kind: 'start' | 'end' | 'empty' | 'comment' | 'cdata' | 'other' | 'broken'
  /** The name without its prefix; `?xml` and `!ENTITY` for those. */
  name: string
  start: number
  end: number
}

const decoder = /* @__PURE__ */ new TextDecoder()

export const textOf = (bytes: Uint8Array, start: number, end: number): string =>
  decoder.decode(bytes.subarray(start, end))

/** Some exports spell MARCXML's names as `RECORD` or `dataField`. */
export const inUsualCase = (name: string): string =>
  /^(collection|record|leader|(control|data|sub)field)$/i.test(name) ? name.toLowerCase() : name

export function matches(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) if (bytes[at + index] !== text.charCodeAt(index)) return false
  return true
}

const SECTIONS = [
  { kind: 'comment', opener: '<!--', closer: '-->' },
  { kind: 'cdata', opener: '<![CDATA[', closer: ']]>' },
] as const

/** How far an open section in a record may run on over other records before it is taken for damage. */
const RUNAWAY = 1 << 16

function sectionAt(
  { bytes, ended }: InputWindow,
  start: number,
  section: (typeof SECTIONS)[number],
  inRecord: boolean,
): Markup | undefined {
  const { kind, opener, closer } = section
  let sawLeader = false
  let sawOpener = false
  for (let at = start + opener.length; at < bytes.length; at++) {
    if (matches(bytes, at, closer)) return { kind, name: '', start, end: at + 3 }
    if (!inRecord) continue
    // A record that was cut inside a section must not swallow the next one.
    sawLeader ||= matches(bytes, at, 'leader>')
    sawOpener ||= matches(bytes, at, opener)
    if (sawLeader && (sawOpener || at - start > RUNAWAY)) return { kind: 'broken', name: '', start, end: start + 2 }
  }
  return ended ? { kind: 'broken', name: opener, start, end: sawLeader ? start + 2 : bytes.length } : undefined
}

/** The markup whose `<` is at `start`, or nothing if more input is needed. A `<` inside a tag breaks it off. */
export function markupAt(window: InputWindow, start: number, inRecord = false): Markup | undefined {
  const { bytes, ended } = window
  const section = bytes[start + 1] === 0x21 && SECTIONS.find(({ opener }) => matches(bytes, start, opener))
  if (section) return sectionAt(window, start, section, inRecord)
  const isEnd = bytes[start + 1] === 0x2f
  let name = ''
  let at = start + (isEnd ? 2 : 1)
  for (; bytes[at] > 0x20 && bytes[at] !== 0x2f && (bytes[at] | 2) !== GREATER_THAN; at++) {
    if (bytes[at] === 0x3a) name = ''
    else if (name.length < 64) name += String.fromCharCode(bytes[at])
  }
  for (let quote = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === LESS_THAN && !(quote && name === '!ENTITY')) return { kind: 'broken', name, start, end: at }
    if (quote) quote = byte === quote ? 0 : quote
    else if (byte === 0x22 || byte === 0x27) quote = byte
    else if (byte === GREATER_THAN) {
      const end = at + 1
      const kind = isEnd ? 'end' : bytes[at - 1] === 0x2f ? 'empty' : 'start'
      if (PLAIN_NAME.test(name)) return { kind, name, start, end }
      if (/^[!?]/.test(name)) return { kind: isEnd ? 'end' : 'other', name, start, end }
      // Bytes of damage that happen to lie between brackets are no element, and must not count as nesting.
      return { kind: NAME.test(name) ? kind : 'broken', name: inUsualCase(name), start, end }
    }
  }
  return ended ? { kind: 'broken', name, start, end: at } : undefined
}

/** The first tag at or after `from`, past text, comments and instructions: `null` for none, nothing if undecided. */
export function nextTag(window: InputWindow, from: number, inRecord: boolean): Markup | null | undefined {
  for (let at = window.bytes.indexOf(LESS_THAN, from); at >= 0; at = window.bytes.indexOf(LESS_THAN, from)) {
    const markup = markupAt(window, at, inRecord)
    const passes = markup?.kind === 'comment' || markup?.kind === 'cdata' || markup?.kind === 'other'
    if (!passes || markup.name === '?xml') return markup
    from = markup.end
  }
  return window.ended ? null : undefined
}

/** Whether `at` lies in a comment or CDATA section, as far as these bytes show. */
export function sectionTest(bytes: Uint8Array): (at: number) => boolean {
  const spans: [number, number][] = []
  let open: { start: number; closer: string } | undefined
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === 0x21 && !open) {
      const section = SECTIONS.find(({ opener }) => matches(bytes, at - 1, opener))
      if (section) open = { start: at, closer: section.closer }
    } else if (byte === GREATER_THAN && bytes[at - 1] === bytes[at - 2]) {
      const closes = open
        ? matches(bytes, at - 2, open.closer)
        : !spans.length && SECTIONS.some(({ closer }) => matches(bytes, at - 2, closer))
      if (!closes) continue
      spans.push([open?.start ?? -1, at])
      open = undefined
    }
  }
  if (open) spans.push([open.start, bytes.length])
  return (at) => spans.some(([start, end]) => start < at && at < end)
}
