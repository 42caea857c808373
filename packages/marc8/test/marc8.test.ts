import { iso5426, marc8 } from '@marc/marc8'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { data, needs } from '../../../test/support/needs.ts'
import { latin1 } from '../../../test/support/records.ts'
import { tool } from '../../../test/support/run.ts'
import { decode } from './decode.ts'

const encode = (text) => Buffer.from(marc8.encode(text)).toString('latin1')

// The bytes are those of the Library of Congress code tables.
test.each([
  ['\xe2e \xf2\xe3e', 'e\u0301 e\u0323\u0302'],
  ['\xebt\xecs \xfan\xfbg', 't\u0361s n\u0360g'],
  ['\xae\xc7\xc8\x88\x89\x8d', '\u02bcß€\x98\x9c\u200d'],
  ['\x1b(NrEKI J\x1b(B', 'Реки й'],
  ['H\x1bb2\x1bsO', 'H₂O'],
  ['\x1b$1!uY\x1b(B', '\u{212c4}'],
  ['\xe2\xbc', 'ơ\u0301'],
  ['&#x1F600;&#x0026;#x41;&#x000A;', '😀&#x41;\n'],
  ['&#x0E01;&#x0301;', 'ก\u0301'],
  ['\x1b(NA\x1b(B\x1fab', 'а\x1fab'],
])('%j and %j are each other', (bytes, text) => {
  expect(decode(bytes)).toEqual({ text, notes: [] })
  expect(encode(text)).toBe(bytes)
})

test.each([
  ['\x1b)!E\xe2e\x1b)N\xc1', 'e\u0301а'],
  ['\x1b$)1\xa1\xb0\xa1', '一'],
  ['\x1b$,1!0! !# ', '一 \u3000'],
  ['\xe2\x1b(NA', 'а\u0301'],
  ['\x1b(NA\x1fbA', 'а\x1fbA'],
  ['\xecs \xebt', 's\ufe21 t\ufe20'],
  ['&#x31B;\xe2&#xd834;&#xDD1E; &#x1F;', '\u031b𝄞\u0301 &#x1F;'],
])('%j is read as %j', (bytes, text) => expect(decode(bytes)).toEqual({ text, notes: [] }))

test.each([
  ['ế', '\xe3\xe2e'],
  ['ớ', '\xe2\xbc'],
  ['o\u031b', '\xbc'],
  ['и\u0306', '\x1b(NJ\x1b(B'],
  ['t\ufe20s\ufe21 \u02be', '\xebt\xecs \xae'],
  ['s\ufe21', 's&#xFE21;'],
  ['α', '\x1b(Sa\x1b(B'],
  ['\u3000', '\x1b$1!#!\x1b(B'],
])('%j is written as %j', (text, bytes) => expect(encode(text)).toBe(bytes))

test.each([
  ['a\xafb', 'a\ufffdb'],
  ['a\xe2', 'a\u0301'],
  ['a\x1b(', 'a'],
  ['\x1b(Zab\x1b(Bc', '\ufffd\ufffdc'],
  ['\x1b$1!0', '\ufffd'],
])('the damage in %j is reported', (bytes, text) => {
  expect(decode(bytes).text).toBe(text)
  expect(decode(bytes).notes).not.toEqual([])
})

test('any text survives, up to canonical equivalence', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 3 }),
    fc.constantFrom(...'a &#x4;\u0301\u0323\u031b\u0361\u0308ёאַبَάⁿ²が한'),
  )
  const property = fc.property(fc.array(piece), (pieces) => {
    const text = pieces.join('').replace(/\u02be|[\ufe20-\ufe23]/g, '')
    expect(decode(encode(text)).text.normalize()).toBe(text.normalize())
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

needs('../shared')('marc8-lines decodes to its twins', () => {
  const twins = data('marc8-lines/test_utf8.txt').toString().split(/\r?\n/)
  const decoded = data('marc8-lines/test_marc8.txt')
    .toString('latin1')
    .split(/\r?\n/)
    .map((line) => decode(line).text.normalize())
  expect(decoded.length).toBeGreaterThan(1500)
  expect(decoded).toEqual(twins.map((line) => line.normalize()))
})

needs('yaz')('ISO 5426 is read as yaz reads it', () => {
  const assigned = Array.from({ length: 0x58 }, (_, at) => `${String.fromCharCode(0xa1 + at)}a`).filter(
    (pair) => !/[\xdd-\xdf]/.test(pair) && !decode(pair, iso5426).notes.length,
  )
  expect(assigned.length).toBeGreaterThan(65)
  expect(decode(assigned.join(' '), iso5426).text).toBe(
    String(tool('yaz-iconv', ['-f', 'iso5426', '-t', 'utf8'], { input: latin1(assigned.join(' ')) })),
  )
})
