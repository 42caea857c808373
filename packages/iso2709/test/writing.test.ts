import { checkCodec } from '@marc/codec-kit'
import { DataField } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { expect, test } from 'vitest'
import { iso, lines, readAll, record, utf8AsLatin1, writeAll } from '../../../test/support/records.ts'

test('iso2709 passes the kit', () => checkCodec(iso2709))

test('lengths are in bytes, and leader/09 matches them', () => {
  const one = record('001 é', '245 10$aCafé')
  expect(writeAll(one, 'iso2709').bytes.toString('latin1')).toBe(iso(lines(one).map(utf8AsLatin1)))
  expect(writeAll(one, 'iso2709', { encoding: 'marc8' }).bytes.toString('latin1')).toBe(
    iso(['001 \xe2e', '245 10$aCaf\xe2e'], { scheme: ' ' }),
  )
})

test("UNIMARC's leader/09 and entry map are left alone", () => {
  const one = Object.assign(record('100   $a20200101d1901', '200 1 $aTitre'), { leader: '00000nam0 2200000   450 ' })
  expect(writeAll(one, 'iso2709').text.slice(5, 24)).toBe('nam0 2200049   450 ')
})

test('a field of 9,999 bytes fits, and a longer field or record is refused by name', () => {
  const note = (bytes) => `505 0 $a${'x'.repeat(bytes - 5)}`
  expect(writeAll(record(note(9999)), 'iso2709').problems).toEqual([])
  expect(writeAll(record('001 big', note(10_000)), 'iso2709')).toMatchObject({
    text: '',
    problems: [{ code: 'field-too-long', id: 'big', tag: '505' }],
  })
  expect(writeAll(record(...Array(11).fill(note(9999))), 'iso2709').codes).toEqual(['record-too-long'])
})

test('allowOversized writes zeros where numbers do not fit, and that is read back', () => {
  const big = record('001 big', `505 0 $a${'x'.repeat(100_000)}`, '650  0$aRivers')
  const { text, bytes } = writeAll(big, 'iso2709', { allowOversized: true })
  expect(text.slice(0, 60)).toBe('00000nam a2200061 i 4500001000400000505000000004650001100000')
  expect(readAll(bytes).records).toMatchObject([{ fields: big.fields }])
})

test('what the layout cannot hold is reported', () => {
  const codes = (...parts) =>
    writeAll(record().append(new DataField(...parts)), 'iso2709').problems.map(
      ({ code, action }) => `${code} ${action}`,
    )
  expect(codes('24', ' ', ' ', [['a', 'x']])).toEqual(['bad-tag skipped'])
  expect(codes('245', '10', ' ', [['a', 'x\x1ey']])).toEqual(['bad-indicator lossy', 'bad-character lossy'])
  expect(codes('CAT', ' ', ' ', [])).toEqual(['field-kind lossy'])
})
