import { MarcRecord } from '@marc/core'
import { validator } from '@marc/marc21'
import { authority } from '@marc/marc21/authority'
import { validatorFor } from '@marc/marc21/validator'
import { unimarcBibliographic } from '@marc/unimarc/bibliographic'
import { expect, test, vi } from 'vitest'
import { field, record } from '../../../test/support/records.ts'

const check = validator({ definitions: [unimarcBibliographic] })
const found = (one, validate = check) => validate(one).map(({ rule, tag }) => `${rule} ${tag}`)

/** Makes records that have these fields, less any whose tag the further lines have. */
const maker =
  (leader, ...usual) =>
  (...lines) => {
    const kept = usual.filter((line) => !lines.some((other) => other.startsWith(line.slice(0, 3))))
    return new MarcRecord(leader, [...kept, ...lines].map(field))
  }

const name = maker('00000nz  a2200000n  4500', '008 240101n| azannaabn          |a aaa      ', '100 1 $aRuiz, Ana')
const copy = maker('00000ny  a22000003n 4500', '008 2401014p    8   4001aueng0240101', '852 0 $bMain$hGC301')
const GENERAL = '100   $a20200101d2019    m  y0frey50      ba'
const notice = maker('00000nam0 2200000   450 ', GENERAL, '200 1 $aLes canaux')

test('sound records of each kind have no finding', () => {
  const records = [
    name('400 1 $wnna$aRuiz, A.', '670   $aTide pools, 2024'),
    copy('853 20$81$av.', '863 40$81.1$a1-9', '868 40$80$a1990-1999'),
    notice(
      '010   $a2-07-036002-4$bbr.',
      '105   $a||||z   00||y',
      '116   $abiiaaiaj    ||||||',
      '461  1$1001b7$12001 $aAnnales$v3$1011  $a2049-3630',
      '488  1$tPartition$yM-2306-7118-7',
      '606 | $aCanaux$9local',
      '995   $aMain',
    ),
    notice(GENERAL.replace('50  ', '0189')),
  ]
  expect(records.flatMap(check)).toEqual([])
})

test.each([
  ['repeated-field 100', name('100 1 $aRuiz', '100 1 $aVale')],
  ['multiple-main-entries 150', name('150   $aTides')],
  ['unknown-field 245', name('245 10$aTides')],
  ['invalid-length 008', name('008 short')],
  ['invalid-position 008', name('008 240101n| xzannaabn          |a aaa      ')],
  ['obsolete-indicator 053', name('053   $aPS3568')],
  ['nonfiling-count 430', name('430  0$aThe tides')],
  ['invalid-issn 022', name('022   $a2049-3631')],
  ['invalid-value 005', name('005 2024')],
  ['invalid-indicator 852', copy('852 X $bMain')],
  ['unknown-subfield 852', copy('852 0 $Qx')],
  ['invalid-length 008', copy('008 240101s2024    mau           000 0 eng d')],
  ['invalid-language 008', copy('008 2401014p    8   4001auxyz0240101')],
  ['invalid-position 007', copy('007 tq')],
  ['invalid-isbn 020', copy('020   $a0306406153')],
  ['repeated-field 200', notice('200 1 $aUn', '200 1 $aDeux')],
  ['missing-subfield 200', notice('200 1 $eguide')],
  ['unknown-field 650', notice('650  0$aCanals')],
  ['invalid-length 100', notice(GENERAL.slice(0, -2))],
  ['invalid-position 100', notice(GENERAL.replace('d2019', 'z2019'))],
  ['invalid-position 100', notice(GENERAL.replace('20200101', '20201401'))],
  ['invalid-position 100', notice(GENERAL.replace('20200101', '20200231'))],
  ['invalid-position 008', copy('008 2401014p    8   4001aueng0240431')],
  ['uncoded-position 100', notice(GENERAL.replace('y0fre', 'y-fre'))],
  ['invalid-position 116', notice('116   $abiiaaiqq    ||||||')],
  ['invalid-isbn 010', notice('010   $a2-07-036002-5')],
  ['invalid-issn 225', notice('225 2 $aFolio$x2049-3631')],
  ['invalid-issn 461', notice('461  1$1011  $a2049-3631')],
  ['invalid-indicator 461', notice('461  1$12005 $aAnnales')],
  ['unknown-subfield 461', notice('461  1$12001 $tAnnales')],
  ['invalid-value 461', notice('461  1$120')],
])('%s is found by the definitions of its kind', (finding, one) => expect(found(one)).toEqual([finding]))

test('each kind has its own required fields', () => {
  const without = (one, tag) => {
    one.remove(tag)
    return found(one)
  }
  expect(without(name(), '100')).toEqual(['missing-field 1XX'])
  expect(without(name(), '008')).toEqual(['missing-008 008'])
  expect(without(copy(), '008')).toEqual(['missing-008 008'])
  expect(without(notice(), '200')).toEqual(['missing-field 200'])
})

test('definitions are read once, and only when a record needs them', () => {
  const schema = vi.fn(authority.schema)
  const validate = validatorFor([{ ...authority, schema }])
  expect([record(), record()].map((one) => found(one, validate))).toEqual([['not-checked LDR'], ['not-checked LDR']])
  expect(schema).not.toHaveBeenCalled()
  expect([name(), name()].flatMap(validate)).toEqual([])
  expect(schema).toHaveBeenCalledOnce()
})

test('a schema is for bibliographic records, and only its local fields reach other kinds, unless it says so', () => {
  const fields = { 852: { subfields: { b: { codes: { Annex: '' } } } }, 949: { required: true, subfields: { a: {} } } }
  const validate = validator({ schema: { fields } })
  expect(validate(copy())).toMatchObject([{ rule: 'not-checked', message: expect.stringContaining('852, 949') }])
  expect(found(copy('949   $bx'), validate)).toEqual(['unknown-subfield 949'])
  const forHoldings = validator({ schema: { fields, _appliesTo: ['holdings'] } })
  expect(found(copy(), forHoldings)).toEqual(['invalid-value 852', 'missing-field 949'])
  expect(found(name(), forHoldings)).toEqual([])
})
