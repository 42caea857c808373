import { arbitraryRecord } from '@marc/codec-kit'
import { iso2709 } from '@marc/iso2709'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { data, dataFiles, needs } from '../../../test/support/needs.ts'
import { LEADER, readAll, record, writeAll } from '../../../test/support/records.ts'
import { decoder } from '../src/decoder.ts'
import { encoder } from '../src/encoder.ts'
import { CODED, survey } from '../src/sound.ts'

/** The codec without its fast paths. */
const plain = { ...iso2709, decoder, encoder }

function outcome(bytes, format) {
  const { records, problems } = readAll(bytes, { format })
  const written = writeAll(records, format).bytes.toString('latin1')
  return JSON.stringify([written, records, records.map(({ source }) => source), problems])
}

const expectAgreement = (bytes) => expect(outcome(bytes, iso2709)).toBe(outcome(bytes, plain))

test('the fast paths agree with the plain codec, in each encoding and with a byte changed', () => {
  const records = fc.array(arbitraryRecord(), { minLength: 2, maxLength: 3 })
  const encodings = fc.constantFrom('utf-8', 'marc8', 'windows-1252')
  const property = fc.property(records, encodings, fc.nat(), fc.nat(255), (given, encoding, at, byte) => {
    const { bytes } = writeAll([record('008 x'), ...given.map((one) => one.insert(record('008 x').fields[0]))], plain, {
      encoding,
    })
    expectAgreement(bytes)
    expectAgreement(bytes.with(at % bytes.length, byte))
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('text that looks like a leader and a directory is data, either way', () => {
  const given = record('001 one', `500   $a${LEADER}001000400000`)
  for (const format of [iso2709, plain])
    expect(readAll(writeAll([given], format).bytes, { format }).records.map(({ fields }) => fields)).toEqual([
      given.fields,
    ])
})

needs('../shared')('they agree on real files', () => {
  const files = dataFiles('', /\.mrc$/)
    .map(data)
    .filter(({ length }) => length < 1e6)
  expect(files.length).toBeGreaterThan(20)
  for (const bytes of files) expectAgreement(bytes)
})

test('the survey by words agrees with one by bytes', () => {
  const byte = fc.oneof(
    fc.constantFrom(0x1b, 0x1d, 0x1e, 0x1f, 0x0a, 0x23, 0x26, 0x7f, 0x80, 0x9e, 0x9f),
    fc.integer({ min: 0x20, max: 0x7e }),
    fc.nat(255),
  )
  const property = fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
    const bytes = Uint8Array.from([...list, 0, 0, 0, 0, 0, 0, 0].slice(0, (list.length + 7) & ~3))
    const count = (pattern) => Buffer.from(bytes).toString('latin1').match(pattern)?.length ?? 0
    expect(survey(bytes)).toBe(count(/[\x1d\x1e]|\x1f(?![ -~])/g) + (count(/[\x1b\x80-\xff]|&#/g) ? CODED : 0))
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
