// Splits a field's text into subfields. No form has an escape, so what follows a delimiter decides whether it is one.
import type { DecodeContext, Subfield } from '@marc/core'

/** These do not occur in text, so they need no padding to be believed. */
const UNMISTAKABLE = ['$$', '‡', 'ǂ']

const USUAL_CODE = /^[a-z\d]$/
/** Local codes, danMARC's letters, and Symphony's marks of authority control. */
const ANY_CODE = /^[\p{L}\d?=@*%]$/u

/** `$1` is the code for Chinese, Japanese and Korean in 066 and in $6: `880-01/$1`. */
const EAST_ASIAN_SCRIPT = /^1(\$|\/r|$)/

/** Dollars and cents: `$5.00`. */
const PRICE = /^\d[\d,]*\.\d\d(?![\d.])/
/** Whole dollars in running text: ` $25 for`. */
const ROUND_PRICE = /^[ ([]\d[\d,.]*([ )\]]|$)/
/** A sum of one digit, which looks just like a padded code: `$1 million`. */
export const SUM = /^\d (million|billion|trillion|each|per)\b/
const PRICE_TAGS = ['020', '024', '037']
/** The start of a value, a blank or a bracket. */
const BEFORE_PRICE = ['', ' ', '(', '[']
const BEFORE_SUBFIELD = ['', ' ', ':', ';', '/', ',', '.']

export interface Splitting {
  tag: string
  delimiter: string
  isPadded: boolean
  context: DecodeContext
}

/** Only $8, $9 and the subfields of local fields have values such as `1.10`, so there the place must suggest a price. */
function isPrice(before: string, after: string, tag: string): boolean {
  const mayBeSubfield = /^[89]/.test(after) || tag.startsWith('9')
  if (PRICE.test(after) && !mayBeSubfield) return true
  return PRICE.test(after)
    ? PRICE_TAGS.includes(tag) || BEFORE_PRICE.includes(before)
    : before !== '' && ROUND_PRICE.test(before + after)
}

/** Whether a delimiter starts a subfield, given the value's last character and the text after the delimiter. */
function startsSubfield(before: string, after: string, { tag, delimiter, isPadded, context }: Splitting): boolean {
  const [code = '', next = ' '] = after
  // In the languages of southern Africa, ǂ is a letter, and a capital follows it.
  if (UNMISTAKABLE.includes(delimiter)) return (delimiter === 'ǂ' ? USUAL_CODE : ANY_CODE).test(code)
  if (!ANY_CODE.test(code)) return false
  const keptAsText = (): false => {
    const shown = JSON.stringify(delimiter + after.slice(0, 10))
    context.repaired('bad-subfield-code', `${shown} may start a subfield, but was kept as text`, { tag })
    return false
  }
  if (delimiter === '$' && (before === ' ' || !isPadded) && SUM.test(after)) return keptAsText()
  if (!isPadded && delimiter !== '$') return true
  if (!isPadded) {
    const namesScript = EAST_ASIAN_SCRIPT.test(after) && (before === '/' || tag === '066')
    if (namesScript || '@*%'.includes(code)) return false
    return isPrice(before, after, tag) ? keptAsText() : true
  }
  const isLetter = /[a-z]/.test(code)
  if (next === ' ') return before === ' ' || delimiter === '|' || (delimiter === '$' && isLetter)
  return isLetter && delimiter === '$' && BEFORE_SUBFIELD.includes(before) ? keptAsText() : false
}

/** The subfields of a text that starts with a delimiter and a code. */
export function subfieldsOf(text: string, splitting: Splitting): Subfield[] {
  const { delimiter, isPadded } = splitting
  const subfields: Subfield[] = []
  let start = 0
  const open = (at: number): void => {
    const [code] = text.slice(at + delimiter.length, at + delimiter.length + 2)
    start = at + delimiter.length + code.length
    if (isPadded && text[start] === ' ') start++
    subfields.push({ code, value: '' })
  }
  open(0)
  for (let at = text.indexOf(delimiter, start); at >= 0; at = text.indexOf(delimiter, Math.max(start, at + 1))) {
    const after = text.slice(at + delimiter.length, at + delimiter.length + 16)
    if (!startsSubfield(text.slice(Math.max(start, at - 1), at), after, splitting)) continue
    const hasPadding = isPadded && at > start && text[at - 1] === ' '
    subfields[subfields.length - 1].value = text.slice(start, hasPadding ? at - 1 : at)
    open(at)
  }
  subfields[subfields.length - 1].value = text.slice(start)
  return subfields
}
