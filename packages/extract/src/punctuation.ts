const SPACE = 0x20
const isAsciiSpace = (code: number): boolean => code === SPACE || (code >= 0x09 && code <= 0x0d)
const isAsciiLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a
const isSeparator = (mark: string): boolean => mark === ',' || mark === '/' || mark === ';' || mark === ':'

function beforeSpaces(text: string, end: number): number {
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--
  return end
}

/** Whether three word characters come before `end`. Three ASCII letters, the usual case, need no regular expression. */
function followsWord(text: string, end: number): boolean {
  if (end < 3) return false
  if (
    isAsciiLetter(text.charCodeAt(end - 1)) &&
    isAsciiLetter(text.charCodeAt(end - 2)) &&
    isAsciiLetter(text.charCodeAt(end - 3))
  )
    return true
  return /[\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}]{3}$/u.test(text.slice(Math.max(0, end - 6), end))
}

/**
 * Trims a value as traject does: one final comma, slash, semicolon or colon; a final full stop that ends a word of
 * three or more characters; brackets around the whole; and ASCII white space. It takes linear time.
 */
export function trimPunctuation(text: string): string {
  let start = 0
  let end = beforeSpaces(text, text.length)
  if (end > 0 && isSeparator(text[end - 1])) end = beforeSpaces(text, end - 1)
  if (end === 0) return ''
  if (text[end - 1] === '.' && followsWord(text, end - 1)) end--
  const opens = text[0] === '['
  const closes = text[end - 1] === ']'
  if ((opens || closes) && /^[^[\]]+$/.test(text.slice(Number(opens), end - Number(closes)))) {
    start += Number(opens)
    end -= Number(closes)
  }
  while (start < end && isAsciiSpace(text.charCodeAt(start))) start++
  while (end > start && isAsciiSpace(text.charCodeAt(end - 1))) end--
  return text.slice(start, end)
}
