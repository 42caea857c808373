import { MarcRecord } from '@marc/core'
import { Profiler, recordKind, validator } from '@marc/marc21'
import { expect, test } from 'vitest'
import { field } from '../../../test/support/records.ts'

const typed = (codes, ...lines) => new MarcRecord(`00000n${codes}  2200000   450 `, lines.map(field))
const general = (year) => `100   $a20200101d${year}    m  y0frey50      ba`

const authority = typed('x ', '100   $a20200101afrey50      ba0', '101   $aita', '210 02$aSocieta$d1999')
const unimarc = [
  typed('am', general('2019'), '101 0 $afre', '200 1 $aPonts', '210   $d2020'),
  typed('as', general('19uu'), '101 0 $aRUS', '200 1 $aAnnales', '210   $dcop. 1987-'),
  typed('lm', general('    '), '200 1 $aLogiciel'),
  typed('mm', general('2019'), '101 0 $afre', '200 1 $aMallette'),
  typed('a ', '004 b1', '100   $a20200101frey50      ba0'),
  authority,
]

test("a profile reads UNIMARC's own codes for type, language and year", () => {
  const profiler = new Profiler()
  for (const record of [...unimarc, typed('x ', '004 b1', '852   $aMain')]) profiler.add(record)
  const { types, languages, years } = profiler.profile
  expect(Object.keys(types)).toEqual([
    'Authority (UNIMARC)',
    'Books (UNIMARC)',
    'Computer Files (UNIMARC)',
    'Continuing Resources (UNIMARC)',
    'Holdings',
    'Holdings (UNIMARC)',
    'Mixed Materials (UNIMARC)',
  ])
  expect(languages).toMatchObject([
    { code: 'fre', records: 2 },
    { code: 'rus', records: 1 },
  ])
  expect(years).toEqual({ 1987: 1, 2019: 2 })
})

test('no kind of UNIMARC record is judged as MARC 21', () => {
  expect(new Set(unimarc.map(recordKind))).toEqual(new Set(['unimarc']))
  expect(unimarc.flatMap(validator()).map(({ message }) => message)).toEqual(
    ['bibliographic', 'holdings', 'authority'].map(
      (kind) => `This and any other UNIMARC ${kind} records get structural checks only`,
    ),
  )
})
