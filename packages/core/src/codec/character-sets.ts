// The character sets in UNIMARC's 100 $a: four codes of two digits, after the language and the transliteration code.
//
//   20200101d2019    m  y0frey0103    ba
//                             ^^^^^^^^

/** The UNIMARC formats. Each has its own layout of 100 $a. */
export type UnimarcKind = 'bibliographic' | 'authority' | 'holdings'

const POSITIONS: Record<UnimarcKind, number> = { bibliographic: 26, authority: 13, holdings: 12 }
const WIDTH = 8
/** Any further to the left, and the dates of a bibliographic record could be taken for codes. */
const MAX_SHIFT = 8

/**
 * 01 is ASCII, which all of these include. 79, 89 and 99 are RUSMARC's; 10, 20 and 21 are CNMARC's. Where a record
 * gives several, the earliest here wins.
 */
const CHARSETS = new Map([
  ['50', 'utf-8'],
  ['79', 'cp866'],
  ['89', 'windows-1251'],
  ['99', 'koi8-r'],
  ['10', 'gb18030'],
  ['20', 'gb18030'],
  ['21', 'gb18030'],
  ['03', 'iso5426'],
  // Basic Cyrillic, ISO registration 37. In the upper half of a code page it has the letters where KOI-8 does.
  ['02', 'koi8-r'],
])

/** What to write, and for which names of charsets, without their punctuation. */
const CODES: Record<string, string[]> = {
  '50': ['utf8'],
  '0103': ['iso5426'],
  '0179': ['cp866', 'ibm866', 'csibm866', '866'],
  '0189': ['windows1251', 'cp1251', 'win1251', '1251'],
  '0199': ['koi8r', 'cskoi8r', 'cp20866'],
  '0110': ['gb2312', 'gb231280', 'csgb2312', 'euccn'],
  '0120': ['gbk', 'xgbk', 'gb18030', 'chinese', 'cp936', 'ms936', 'windows936', '936'],
}

/** The codes that declare an encoding, if UNIMARC or one of its national forms has any. */
export function codesFor(encoding: string): string | undefined {
  const name = encoding.toLowerCase().replace(/[^a-z\d]/g, '')
  return Object.keys(CODES).find((codes) => CODES[codes].includes(name))
}

/** Digits, the letter O typed for zero, and what systems write for a blank. */
const CODE_CHARACTERS = /^[\dO #^|_-]*/
const LANGUAGE_THEN_CODE = /^[a-z]{3}[a-z #^|_-][\dO]{2}/
const LANGUAGE_AND_TRANSLITERATION = 4

const codesAt = (data: string, at: number): string => CODE_CHARACTERS.exec(data.slice(at, at + WIDTH))?.[0] ?? ''

/** Where the codes start. Blanks that were lost or added earlier in the value shift them, so look for the language. */
function locate(data: string, kind: UnimarcKind): number | undefined {
  const usual = POSITIONS[kind]
  for (let shift = 0; shift <= MAX_SHIFT; shift++) {
    for (const at of [usual - shift, usual + shift]) {
      if (LANGUAGE_THEN_CODE.test(data.slice(at - LANGUAGE_AND_TRANSLITERATION))) return at
    }
  }
  // Room for two codes, or the end of a short value, shows that nothing else stands in the usual place.
  return codesAt(data.padEnd(usual + WIDTH), usual).length >= WIDTH / 2 ? usual : undefined
}

/** The name of the charset that 100 $a declares, if it goes beyond ASCII and we know it. */
export function readCharacterSets(data: string, kind: UnimarcKind): string | undefined {
  const at = locate(data, kind)
  if (at === undefined) return undefined
  const codes: string[] = codesAt(data, at).replaceAll('O', '0').match(/../g) ?? []
  for (const [code, name] of CHARSETS) if (codes.includes(code)) return name
  return undefined
}

/** 100 $a with the codes for an encoding, or blanks if it has none. There is no result if their place is unclear. */
export function writeCharacterSets(data: string, kind: UnimarcKind, encoding: string): string | undefined {
  const at = locate(data, kind)
  if (at === undefined) return undefined
  const old = codesAt(data, at)
  const codes = codesFor(encoding) ?? ''
  // A value that stops short declares nothing false. Padding it helps only an encoding that readers cannot detect.
  if (!old && (!codes || encoding === 'utf-8')) return data
  // Some systems write a hyphen for every blank in coded data.
  const blank = old.includes('-') ? '-' : ' '
  return data.slice(0, at).padEnd(at) + codes.padEnd(old.length, blank) + data.slice(at + old.length)
}
