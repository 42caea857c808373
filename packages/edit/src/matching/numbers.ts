// Standard numbers in one spelling each. Text that holds no such number gives nothing.

const LABEL = /ISBN-?1[03]\b/
const QUALIFIER = /\(.*?\)/g

/** The first number in the text, without its hyphens, dots and blanks. */
function firstNumber(text: string, forms: RegExp[]): string | undefined {
  const unlabelled = text.normalize('NFKC').toUpperCase().replace(LABEL, '')
  const [digits = ''] = /\d[\dX\s.\p{Pd}]*/u.exec(unlabelled.replace(QUALIFIER, '/')) ?? []
  // 0 19 852663 6 2 vols.: a blank may be inside the number or after it, so it ends where it has one of the forms.
  const groups = digits.replace(/[.\p{Pd}]/gu, '').split(/\s+/)
  const candidates = groups.map((_, index) => groups.slice(0, index + 1).join(''))
  const number = forms.map((form) => candidates.find((one) => form.test(one))).find(Boolean)
  return number && !isPlaceholder(number) ? number : undefined
}

/** 0000000000 and the like stand in for a missing number, and would join unrelated records. */
const isPlaceholder = (number: string): boolean => new Set(number.replace(/^97[89]/, '').slice(0, -1)).size === 1

const weightedSum = (digits: string, weight: (index: number) => number): number =>
  [...digits].reduce((sum, digit, index) => sum + weight(index) * (digit === 'X' ? 10 : Number(digit)), 0)

/** An ISBN with 13 digits (ISO 2108). One of ten with a wrong check digit stays, as it may be a slip for any other. */
export function normalIsbn(text: string): string | undefined {
  // Nine digits are a Standard Book Number, or an ISBN that lost its leading zero.
  const number = firstNumber(text, [/^97[89]\d{10}$/, /^\d{9}[\dX]$/, /^\d{8}[\dX]$/])?.padStart(10, '0')
  if (number?.length !== 10 || weightedSum(number, (index) => 10 - index) % 11 !== 0) return number
  const stem = `978${number.slice(0, 9)}`
  const sum = weightedSum(stem, (index) => (index % 2 ? 3 : 1))
  return stem + ((10 - (sum % 10)) % 10)
}

export const normalIssn = (text: string): string | undefined => firstNumber(text, [/^\d{7}[\dX]$/])

/** By the Library of Congress's rules for normalising: `n 78-89035 //r85` is `n78089035`. */
export function normalLccn(text: string): string | undefined {
  const [number] = text
    .toLowerCase()
    .replace('(dlc)', '')
    .replace(/[\s^#]/g, '')
    .split('/')
  const [, start, serial] = /^([a-z]*\d+)(?:-(\d+))?/.exec(number) ?? []
  const whole = start && start + (serial?.padStart(6, '0') ?? '')
  return whole && /[1-9]/.test(whole) ? whole : undefined
}

const OCLC_SOURCE = /^\s*\(oco?lc\)/i
const OCLC_NUMBER = /^\s*(oc[mn]|ocl7|on)?\s*0*([1-9]\d*)/i

/** An OCLC number without its prefixes and leading zeros. Digits alone count only if they are known to be OCLC's. */
export function normalOclc(text: string, isKnown = false): string | undefined {
  const [, prefix, digits] = OCLC_NUMBER.exec(text.replace(OCLC_SOURCE, '')) ?? []
  return isKnown || prefix || OCLC_SOURCE.test(text) ? digits : undefined
}
