import { type DecodeContext, type Decoder, MarcError } from '@marc/core'
import { anyUnicode, decodeText, type InputWindow, steppingDecoder } from '@marc/core/codec'
import { readAsWritten } from './as-written.ts'
import type { JsonDialect } from './dialect.ts'
import { endOfDamage, endOfValue, MAX_DEPTH, NESTED_TOO_DEEP, OPEN_BRACE, OPEN_BRACKET, openingAt } from './extent.ts'
import { parseLeniently } from './lenient.ts'

/** Reads a record at `start` if it is plain. Returns its end, 0 if it is not plain, or -1 if more input is needed. */
export type Shortcut = (window: InputWindow, start: number, context: DecodeContext) => number

const utf8 = /* @__PURE__ */ new TextDecoder()

/** Blanks, commas, and the bytes of a byte order mark. */
const isFiller = (byte: number): boolean =>
  byte <= 0x20 || byte === 0x2c || byte === 0xef || byte === 0xbb || byte === 0xbf

/** Any key that a record has. Text without one, such as `{"total":2,"docs":[`, may be a wrapper. */
const RECORD_KEY = /"(leader|fields|subfields?|controlfield|datafield|record|\d+)"\s*:|\[\s*\[/

export function decoder(context: DecodeContext, dialect: JsonDialect, shortcut?: Shortcut): Decoder {
  const { opening } = dialect
  let openArrays = 0
  let wrapped = false
  let cutReported = false

  const readValue = (window: InputWindow, start: number): number => {
    const end = endOfValue(window, start, opening)
    if (end === NESTED_TOO_DEEP) return readDamage(window, start, `nested more than ${MAX_DEPTH} deep`)
    if (end < 0) return end
    const raw = window.bytes.subarray(start, end)
    const text = utf8.decode(raw)
    const parsed = parseLeniently(text)
    if (parsed.value === undefined) return readDamage(window, start, parsed.complaint)
    context.record(window.offset + start, raw, () => {
      const decoded = context.charset || text.includes('\ufffd') ? decodeText(raw, context) : text
      const { json, value, complaint } = decoded === text ? parsed : parseLeniently(decoded)
      if (complaint) context.repaired('bad-json', `The record is not strict JSON (${complaint}); mended`)
      return readAsWritten(json, value, context, (written) => dialect.toRecord(written, context))
    })
    return end
  }

  const readDamage = (window: InputWindow, start: number, complaint = 'it starts with no brace'): number => {
    const end = endOfDamage(window, start, opening)
    if (end < 0) return end
    const raw = window.bytes.subarray(start, end)
    const text = utf8.decode(raw)
    const opensWrapper = /^\{/.test(text) && /:\s{0,99}\[?$/.test(text.trimEnd()) && end < window.bytes.length
    if ((wrapped || opensWrapper) && !RECORD_KEY.test(text)) {
      const place = { offset: window.offset + start + (context.part?.offset ?? 0) }
      if (/[^\s\]}]/.test(text))
        context.repaired('stray-bytes', `JSON around the records was left out: ${text.slice(0, 40).trim()}`, place)
      wrapped = true
      return end
    }
    cutReported = end === window.bytes.length
    context.record(window.offset + start, raw, () => {
      const id = /"001"\s*[:,]\s*"([^"]{1,40})"/.exec(text)?.[1]
      throw new MarcError('bad-json', `The record is broken or incomplete JSON (${complaint}). Mend it in the source`, {
        id,
      })
    })
    return end
  }

  const step = (window: InputWindow, start: number): number => {
    const { bytes, ended, offset } = window
    const byte = bytes[start]
    if (isFiller(byte)) return start + 1
    if (byte === OPEN_BRACE) return shortcut?.(window, start, context) || readValue(window, start)
    if (byte === 0x5d) {
      openArrays = Math.max(0, openArrays - 1)
      return start + 1
    }
    if (byte !== OPEN_BRACKET) return readDamage(window, start)
    const text = openingAt(bytes, start)
    if (text === undefined && !ended) return -1
    if (opening.test(text ?? '')) return readValue(window, start)
    if (!/^\[([[\]{]|$)/.test(text ?? '[')) return readDamage(window, start)
    if (++openArrays > MAX_DEPTH)
      throw new MarcError('limit-exceeded', `The JSON is nested more than ${MAX_DEPTH} deep, which no MARC is`, {
        offset: offset + start,
      })
    return start + 1
  }

  const { push, end } = steppingDecoder(context, step)
  return anyUnicode(context, {
    push,
    end() {
      end()
      if (!openArrays || cutReported || context.part) return
      context.repaired('truncated-file', 'The JSON array is never closed. Check that no records are missing')
    },
  })
}
