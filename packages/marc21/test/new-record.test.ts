import { newRecord, validator } from '@marc/marc21'
import { expect, test } from 'vitest'
import { lines } from '../../../test/support/records.ts'

test('a new record of every type and level has no findings', () => {
  const validate = validator()
  for (const typeOfRecord of 'acdefgijkmoprt')
    for (const bibliographicLevel of 'abcdims')
      expect(validate(newRecord({ title: 'Tides', typeOfRecord, bibliographicLevel }))).toEqual([])
})

test('the options go to their positions', () => {
  const entered = new Date(2024, 0, 9)
  const record = newRecord({ title: 'Écluses', id: 'ex9', year: 1998, country: 'fr', language: 'fre', entered })
  expect(record.leader).toBe('00000nam a22000003  4500')
  expect(lines(record)).toEqual(['001 ex9', '008 240109s1998    fr |||||||||||||||||fre d', '245 00$aÉcluses'])
  expect(validator()(record)).toEqual([])
})

test.each([{ title: undefined }, { year: 98 }, { language: 'en' }, { country: 'France' }, { typeOfRecord: 'z' }])(
  '%j is refused',
  (options) => expect(() => newRecord({ title: 'Tides', ...options })).toThrow(`The ${Object.keys(options)}`),
)
