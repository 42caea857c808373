import { arbitraryRecord } from '@marc/codec-kit'
import { json, jsonl, toMarcInJson } from '@marc/json'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { countByKernel, expectSameAsCareful, outcomeOfReading } from '../../../test/support/kernels.ts'
import { LEADER, latin1, readAll, record, writeAll } from '../../../test/support/records.ts'

const format = { format: json }

const reversed = (_, value) =>
  value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value
const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

const SPELLINGS = [
  (value) => JSON.stringify(value),
  (value) => JSON.stringify(value, undefined, 2),
  (value) => JSON.stringify(value, reversed, '\t'),
  (value) => JSON.stringify(value).replace(/[^\0-\x7f]/g, escaped),
]

const documents = fc
  .tuple(arbitraryRecord({ cannotCarry: ['control-characters'] }), fc.constantFrom(...SPELLINGS))
  .map(([given, spell]) => [given, Buffer.from(spell([given, given].map(toMarcInJson)))])

test('the kernel reads each usual spelling, however the input is cut', () => {
  const property = fc.property(documents, fc.integer({ min: 1, max: 300 }), ([given, bytes], size) => {
    expect(readAll(bytes, format).records).toEqual([given, given])
    expect(countByKernel('read', () => outcomeOfReading(bytes, format, size))).toBe(2)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('it agrees with JSON.parse when a byte is changed', () => {
  const byte = fc.oneof(fc.constantFrom(...latin1('{}[]":,\\ u12\n\0')), fc.nat(255))
  const property = fc.property(documents, fc.nat(), byte, ([, bytes], at, changed) => {
    expectSameAsCareful(() => outcomeOfReading(bytes.with(at % bytes.length, changed), format))
  })
  fc.assert(property, { seed: 1, numRuns: 600 })
})

const ODD_JSON = String.raw`\" \\ \/ \b \n \u0000 \u001f \u00E9 \ud83d\ude00 \ud83d \ude00 \u12 \x`.split(' ')

test('they agree on odd text at every place in a vector', () => {
  for (const odd of [...ODD_JSON, '\t', '\xc3', '\xc3\xa9']) {
    const line = (_, before) => `{"leader":"${LEADER}","fields":[{"001":"${'x'.repeat(before)}${odd}"}]}\n`
    expectSameAsCareful(() => outcomeOfReading(latin1(Array.from({ length: 18 }, line).join('')), format))
  }
})

test('it writes what JSON.stringify does, for odd text at every place in a vector too', () => {
  const odd = [...'"\\\b\f\n\r\t\0\x1b\x7fé'].flatMap((character) =>
    Array.from({ length: 34 }, (_, before) => record(`245 00$a${'x'.repeat(before)}${character}$b${character}`)),
  )
  const records = [
    ...odd,
    record(),
    record('"\\" \\"$"a$\\b'),
    ...fc.sample(arbitraryRecord(), { seed: 1, numRuns: 300 }),
  ]
  const lines = records.map((one) => JSON.stringify(toMarcInJson(one)))
  expect(writeAll(records, jsonl).text).toBe(`${lines.join('\n')}\n`)
  expect(writeAll(records, json).text).toBe(`[\n${lines.join(',\n')}\n]\n`)
  expect(countByKernel('write', () => writeAll(records, json))).toBe(records.length)
})
