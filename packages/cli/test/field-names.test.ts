import { MarcRecord } from '@marc/core'
import { Profiler } from '@marc/marc21/stats'
import { expect, test } from 'vitest'
import { field, record } from '../../../test/support/records.ts'
import { fieldNamesIn, fieldNamesOf } from '../src/field-names.ts'

const typed = (type, ...lines) => new MarcRecord(`00000n${type}m  2200000   4500`, lines.map(field))
const GENERAL = '100   $a20200101d2019    m  y0frey50      ba'
const unimarc = typed('a', GENERAL, '200 1 $aCanaux')

test('each kind of record has its own names, or none', () => {
  const records = [record(), typed('z'), typed('y'), unimarc, typed('x', GENERAL), typed('w')]
  expect(records.map((one) => fieldNamesOf(one)?.get('100'))).toEqual([
    'Main Entry - Personal Name',
    'Heading - Personal Name',
    undefined,
    'General Processing Data',
    undefined,
    undefined,
  ])
  expect(fieldNamesOf(typed('y')).get('004')).toMatch(/^Control Number for Related Bibliographic Record$/i)
})

test("a profile's fields are named by the commonest kind that has them", () => {
  const profiler = new Profiler()
  for (const one of [record(), unimarc, unimarc]) profiler.add(one)
  const names = fieldNamesIn(profiler.profile)
  expect([names.get('100'), names.get('245')]).toEqual(['General Processing Data', 'Title Statement'])
})
