/** Where the string whose opening quote is at `start` ends, or the end of the text if it is never closed. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1
    if (text[at] === '\\') at++
  }
  return text.length
}

/** The strings, words, numbers and single other characters in text that need not be JSON. Blanks are left out. */
export function* tokensOf(text: string): Generator<string, undefined> {
  const next = /[-+.\w]+|\S/g
  for (let found = next.exec(text); found; found = next.exec(text)) {
    if (found[0] === '"') next.lastIndex = endOfString(text, found.index)
    yield text.slice(found.index, next.lastIndex)
  }
}
