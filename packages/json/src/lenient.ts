import { tokensOf } from './tokens.ts'

/**
 * Mends what some writers get wrong: marc4j's bare keys and missing comma, a comma before a closing bracket, and
 * control characters left raw in strings.
 */
function mended(text: string): string {
  const tokens = [...tokensOf(text)]
  return tokens
    .map((token, index) => {
      const next = tokens[index + 1]
      if (token === ',' && (next === ']' || next === '}')) return ''
      if (token === ']' && tokens[index + 2] === ':') return '],'
      if (next === ':' && /^\w/.test(token)) return `"${token}"`
      return token.replace(/[\0-\x1f]/g, (control) => JSON.stringify(control).slice(1, -1))
    })
    .join(' ')
}

/** Mending takes many times the text's size in memory, so it is kept to records of a usual size. */
const MAX_MENDED = 1 << 20

export interface Parsed {
  /** The text, mended if need be. */
  json: string
  /** Nothing if mending did not help. */
  value?: unknown
  /** What the parser had against the text as it was. */
  complaint?: string
}

export function parseLeniently(text: string): Parsed {
  try {
    return { json: text, value: JSON.parse(text) }
  } catch (error) {
    const complaint = (error instanceof Error ? error.message : '').replace(
      /( in JSON)? at position.*|, (\.\.\.)?".*/s,
      '',
    )
    if (text.length >= MAX_MENDED || !/[\]}]$/.test(text)) return { json: text, complaint }
    try {
      const json = mended(text)
      return { json, value: JSON.parse(json), complaint }
    } catch {
      return { json: text, complaint }
    }
  }
}
