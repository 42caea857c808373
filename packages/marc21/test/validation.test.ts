import { validator } from '@marc/marc21'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const FIXED = '240101s2024    mau           000 0 eng d'
const fixed = (at, text) => `008 ${FIXED.slice(0, at)}${text}${FIXED.slice(at + text.length)}`
const TITLE = '245 10$aTide pools.'
const check = validator()
const found = (one, validate = check) => validate(one).map(({ rule, tag }) => `${rule} ${tag}`)

test('a sound record with local data has no finding', () => {
  const lines = [
    fixed(0, ''),
    '020   $a0-306-40615-2 (pbk.)',
    '020   $a9780306406157$z1',
    '022   $a2049-3630',
    '035 9 $aold',
    '041 07$aen$2iso639-1',
    '043   $an-us---',
    '590   $zx',
    '999 xy$!z',
    'CAT   $ax',
    '650  0$aWater$9local',
    '880 00$6246-00$ax',
  ]
  expect(found(record(TITLE, ...lines))).toEqual([])
})

test.each([
  ['unknown-field 248', '248   $ax'],
  ['obsolete-field 440', '440  0$ax'],
  ['repeated-field 245', TITLE],
  ['multiple-main-entries 110', '100 1 $ax', '110 2 $ax'],
  ['empty-field 500', '500 Just text'],
  ['unknown-subfield 500', '500   $ax$by'],
  ['obsolete-subfield 856', '856 40$ix'],
  ['repeated-subfield 500', '500   $ax$ay'],
  ['empty-subfield 500', '500   $a'],
  ['invalid-indicator 650', '650 08$ax'],
  ['invalid-indicator 500', '500 1 $ax'],
  ['obsolete-indicator 050', '050 0 $ax'],
  ['invalid-length 008', `008 ${FIXED.slice(1)}`],
  ['invalid-position 008', fixed(6, 'x')],
  ['invalid-position 008', fixed(18, 'a!')],
  ['invalid-position 008', fixed(7, '19--')],
  ['invalid-country 008', fixed(15, 'zz ')],
  ['invalid-language 008', fixed(35, 'xyz')],
  ['obsolete-code 041', '041 0 $ascc'],
  ['invalid-area 043', '043   $an-us'],
  ['invalid-isbn 020', '020   $a0306406153'],
  ['invalid-isbn 020', '020   $a978030640615'],
  ['invalid-issn 022', '022   $a2049-3631'],
  ['broken-link 880', '880 10$6245-01$ax'],
  ['broken-link 500', '500   $6880-01$ax'],
  ['invalid-indicator 880', '880 50$6245-00$ax'],
  ['structure 500', '500   $aa\x1db'],
])('%s is found in %s', (finding, ...lines) => expect(found(record(TITLE, ...lines))).toEqual([finding]))

test('a finding says where, how bad, and what is allowed', () => {
  expect(check(record('001 ex1', '245 2x$aT'))[0]).toEqual({
    rule: 'invalid-indicator',
    severity: 'error',
    id: 'ex1',
    tag: '245',
    message: 'Indicator 1 is "2"',
    allowed: '0 1',
  })
  expect(found(record())).toEqual(['missing-field 245'])
})

test('the leader is checked, and decides what the 008 means', () => {
  const withLeader = (at, text) =>
    Object.assign(record(TITLE, fixed(0, '')), {
      leader: record().leader.slice(0, at) + text + record().leader.slice(at + 1),
    })
  expect(found(withLeader(5, 'x'))).toEqual(['invalid-position LDR'])
  expect(found(withLeader(17, 'I'))).toEqual(['local-encoding-level LDR'])
  expect(check(withLeader(6, 'm'))[0].message).toContain('008/26 (Type of computer file)')
})

test('other kinds of record get one line, not a flood', () => {
  const validate = validator()
  const authority = Object.assign(record('150   $aWater'), { typeOfRecord: 'z' })
  const unimarc = record('100   $a20200101d1901', '200 1 $aTitre')
  expect([authority, authority, unimarc, unimarc].map((one) => found(one, validate))).toEqual([
    ['not-checked LDR'],
    [],
    ['not-checked LDR'],
    [],
  ])
})

test('rules can be turned off, and a schema extends or replaces ours', () => {
  expect(found(record(), validator({ disable: ['missing-field'] }))).toEqual([])
  expect(() => validator({ disable: ['nope'] })).toThrow('Unknown rule "nope"')
  const schema = {
    fields: {
      500: { subfields: { b: {} } },
      952: { required: true, subfields: { a: { codes: 'branches' }, p: { required: true, pattern: '^\\d+$' } } },
    },
    codelists: { branches: { codes: { MAIN: 'Main' } } },
  }
  expect(found(record(TITLE, '500   $ax$by'), validator({ schema }))).toEqual(['missing-field 952'])
  expect(found(record(TITLE, '952   $aEAST'), validator({ schema, replaceSchema: true }))).toEqual([
    'unknown-field 245',
    'invalid-value 952',
    'missing-subfield 952',
  ])
  expect(() => validator({ schema: {} })).toThrow('needs "fields"')
})

test("a schema's code lists add to the MARC lists", () => {
  const tokiPona = record(fixed(35, 'tok'), '041 0 $atok$afre', TITLE)
  expect(found(tokiPona)).toEqual(['invalid-language 008', 'invalid-language 041'])
  const schema = { fields: {}, codelists: { languages: { codes: { tok: 'Toki Pona' } } } }
  expect(found(tokiPona, validator({ schema }))).toEqual([])
})
