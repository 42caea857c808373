import { validator } from '@marc/marc21'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const FIXED = '240101s2024    mau           000 0 eng d'
const fixed = (at, text) => `008 ${FIXED.slice(0, at)}${text}${FIXED.slice(at + text.length)}`
const TITLE = '245 10$aTide pools.'
// These records are kept short, and most have no 008.
const disable = ['missing-008']
const check = validator({ disable })
const found = (one, validate = check) => validate(one).map(({ rule, tag }) => `${rule} ${tag}`)

test('a sound record with local data has no finding', () => {
  const lines = [
    fixed(0, ''),
    '020   $a0-306-40615-2 (pbk.)',
    '020   $a9780306406157$z1',
    '022   $a2049-3630',
    '005 20240229235959.9',
    '006 m     o  d f      ',
    '006 g090            vl',
    '007 cr |||',
    '007 cr cn 024aaabp',
    '007 ta',
    '024 3 $a4006381333932',
    '046 1 $k1998$2edtf',
    '490 0 $aPools,$x2049-3630 ;$y2049-3631',
    '511 0 $3Disc 1$aRuiz',
    '776 08$x(ISSN 2049-3630)$z9780306406157 (ebook)',
    '868 40$80$a1990-1999',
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
  ['obsolete-indicator 100', '100 10$aRuiz'],
  ['obsolete-indicator 130', '130 01$aBeowulf'],
  ['obsolete-field 705', '705 1 $aRuiz'],
  ['invalid-value 005', '005 yesterday'],
  ['invalid-value 005', '005 20230229120000.0'],
  ['invalid-value 005', '005 20240101240000.0'],
  ['invalid-position 006', '006 9zzzzzzzzzzzzzzzzz'],
  ['invalid-position 006', '006 m     o  x f      '],
  ['invalid-length 006', '006 m     o  d f'],
  ['invalid-position 007', '007 9q'],
  ['invalid-position 007', '007 tq'],
  ['invalid-position 007', '007 cr cn 8bi|||||'],
  ['invalid-length 007', '007 vd cv'],
  ['invalid-length 007', '007 '],
  ['obsolete-length 007', '007 sd bsmennmplu'],
  ['obsolete-length 007', '007 vf cbaho'],
  ['obsolete-length 007', '007 gs cj  j'],
  ['invalid-length 007', '007 sd bsmennmpl'],
  ['invalid-position 008', fixed(6, 'e20230229')],
  ['invalid-position 008', fixed(0, '241301')],
  ['invalid-isbn 776', '776 08$z9780306406158'],
  ['invalid-isbn 534', '534   $pOriginal:$z0306406153'],
  ['invalid-isbn 024', '024 3 $a9780306406158'],
  ['invalid-isbn 880', '880   $6020-00$a0306406153'],
  ['invalid-issn 490', '490 0 $aPools,$x2049-3631 ;$v2'],
  ['invalid-issn 830', '830  0$aPools.$x2049-363'],
  ['invalid-issn 023', '023 0 $a2049-3631'],
  ['invalid-issn 022', '022   $aISSN 2049-3630'],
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

test('kinds of record without definitions get one line, not a flood', () => {
  const validate = validator()
  const scheme = Object.assign(record('153   $a551'), { typeOfRecord: 'w' })
  const unimarc = record('100   $a20200101d1901', '200 1 $aTitre')
  expect([scheme, scheme, unimarc, unimarc].map((one) => found(one, validate))).toEqual([
    ['not-checked LDR'],
    [],
    ['not-checked LDR'],
    [],
  ])
})

test('rules can be turned off, and a schema extends or replaces ours', () => {
  expect(found(record(), validator({ disable: ['missing-field', ...disable] }))).toEqual([])
  expect(() => validator({ disable: ['nope'] })).toThrow('Unknown rule "nope"')
  const schema = {
    fields: {
      500: { subfields: { b: {} } },
      952: { required: true, subfields: { a: { codes: 'branches' }, p: { required: true, pattern: '^\\d+$' } } },
    },
    codelists: { branches: { codes: { MAIN: 'Main' } } },
  }
  expect(found(record(TITLE, '500   $ax$by'), validator({ schema, disable }))).toEqual(['missing-field 952'])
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

test('a missing 008 is a warning, unless a schema requires one', () => {
  expect(validator()(record(TITLE))).toMatchObject([{ rule: 'missing-008', severity: 'warning', tag: '008' }])
  const schema = { fields: { '008': { required: true } } }
  expect(found(record(TITLE), validator({ schema }))).toEqual(['missing-field 008'])
})

test.each([
  ['040 # $aXX', 'Indicator 1 is a literal "#", not a blank'],
  ['040  ^$aXX', 'Indicator 2 is a literal "^", not a blank'],
  [fixed(18, 'a###'), '008/18-21 (Illustrations) is "a###", with a literal "#" that is not a blank'],
  [fixed(15, 'xx^'), '008/15-17 has the unknown country code "xx^", with a literal "^" that is not a blank'],
  [fixed(32, '^'), '008/32 (Undefined) is a literal "^", not a blank'],
  ['500 # $ax', 'Indicator 1 is a literal "#", not a blank'],
  ['007 cr#|||', '007/02 (Undefined) is a literal "#", not a blank'],
])('a sign for a blank is named in %s', (line, message) =>
  expect(check(record(TITLE, line))).toMatchObject([{ message }]),
)

test.each([
  ['eng', '245 00$aThe tides.', 4],
  ['eng', '245 04$aThe "tides".', 5],
  ['eng', '245 00$a[A map]', 3],
  ['eng', '245 04$aA tide.', 2],
  ['eng', '245 04$aSea marks.', 0],
  ['eng', '245 03$aTo sea.', 0],
  ['eng', '245 02$a1984.', 0],
  ['eng', '740 0 $aAn ebb.', 3],
  ['eng', '830  0$aThe sea series.', 4],
  ['fre', "245 00$aL'écluse.", 2],
  ['ger', '245 00$aDie Flut.', 4],
  ['ara', '245 00$aal-Baḥr.', 3],
  ['fre', '245 00$aUne écluse.', 4],
  ['ger', '245 00$aEin Deich.', 4],
  ['ita', '245 00$aI mulini.', 2],
  ['ita', "245 00$aUn'onda.", 3],
  ['por', '245 00$aA maré.', 2],
  ['spa', '245 00$aUn puente.', 3],
  ['swe', '245 00$aEtt hav.', 4],
  ['gre', '245 00$aHo potamos.', 3],
])('in %s, %s should have the non-filing count %i', (language, line, count) => {
  const findings = check(record(fixed(35, language), line, ...(line.startsWith('245') ? [] : [TITLE])))
  expect(findings).toMatchObject([{ rule: 'nonfiling-count', severity: 'warning' }])
  expect(Number.parseInt(findings[0].allowed, 10)).toBe(count)
})

test.each([
  ['eng', '245 08$aThe ... report.'],
  ['eng', '245 00$aDie casting.'],
  ['eng', '245 00$aA to Z of tides.'],
  ['eng', '245 00$aA-frame houses.'],
  ['eng', '245 00$aA. Ruiz.'],
  ['eng', '245 03$aLa mer.'],
  ['eng', '245 01$a"Tides".'],
  ['fre', '245 00$aA marée basse.'],
  ['fre', '245 00$aUn de ces jours.'],
  ['fre', '245 00$aUn, deux, trois.'],
  ['fre', '245 00$aEn mer.'],
  ['spa', '245 00$aEl Salvador hoy.'],
  ['dut', "245 03$a't Getij."],
  ['gre', '245 04$aHē thalassa.'],
  ['ara', '245 04$aal-ʻIrāq.'],
  ['ara', '245 02$aالبحر'],
  ['ger', '245 00$a\u0098Die \u009cFlut.'],
])('in %s, the non-filing count of %s stands', (language, line) =>
  expect(check(record(fixed(35, language), line))).toEqual([]),
)

test('the positions of a 007 of an obsolete length are still checked', () =>
  expect(found(record(TITLE, '007 vf xbaho'))).toEqual(['obsolete-length 007', 'invalid-position 007']))

test('a date of entry passes just if the calendar has it', () => {
  const twoDigits = (number) => String(number).padStart(2, '0')
  for (const year of [0, 12, 23, 24, 98]) {
    for (let month = 0; month <= 13; month++) {
      const days = month >= 1 && month <= 12 ? new Date(2000 + year, month, 0).getDate() : 0
      for (let day = 0; day <= 32; day++) {
        const date = [year, month, day].map(twoDigits).join('')
        expect([date, found(record(TITLE, fixed(0, date))).length]).toEqual([date, day >= 1 && day <= days ? 0 : 1])
      }
    }
  }
})
