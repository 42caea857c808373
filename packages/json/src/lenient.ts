const TOKEN = /"[^"\\]*(?:\\[\s\S][^"\\]*)*(?:"|\\?$)|[A-Za-z_]\w*|\s+|[\s\S]/g

/**
 * Mends what some writers get wrong: marc4j's bare keys and missing comma, a comma before a closing bracket, and
 * control characters left raw in strings.
 */
function mended(text: string): string {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => token.trim())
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

/** The value in the text, with the parser's complaint if it had one. There is no value if mending did not help. */
export function parseLeniently(text: string): { value?: unknown; complaint?: string } {
  try {
    return { value: JSON.parse(text) }
  } catch (error) {
    const complaint = (error instanceof Error ? error.message : '').replace(
      /( in JSON)? at position.*|, (\.\.\.)?".*/s,
      '',
    )
    try {
      return text.length < MAX_MENDED && /[\]}]$/.test(text)
        ? { value: JSON.parse(mended(text)), complaint }
        : { complaint }
    } catch {
      return { complaint }
    }
  }
}
