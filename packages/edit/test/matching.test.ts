import { matchKeys, overlay, ranks } from '@marc/edit'
import { describe, expect, test } from 'vitest'
import { lines, record } from '../../../test/support/records.ts'

describe('keys', () => {
  test.each([
    ['001', '001  000123 ', '123'],
    ['001', '001 b0123', 'b0123'],
    ['001', '001 ocm00012345 ', '(OCoLC)12345'],
    ['oclc', '035   $a(OCoLC)ocm00012345', '12345'],
    ['oclc', '035   $a(ocolc) 12345', '12345'],
    ['oclc', '035   $aon1234567890', '1234567890'],
    ['oclc', '001 ocn123456789', '123456789'],
    ['oclc', '001 123456789', undefined],
    ['oclc', '035   $a(DLC)12345$z(OCoLC)999', undefined],
    ['isbn', '020   $a0-306-40615-2 (pbk.) :$c$5', '9780306406157'],
    ['isbn', '020   $aISBN-13: 978 0 306 40615 7', '9780306406157'],
    ['isbn', '020   $a0306406152 123 copies', '9780306406157'],
    ['isbn', '020   $a306406152', '9780306406157'],
    ['isbn', '020   $a080442957x(v. 1)', '9780804429573'],
    ['isbn', '020   $a0306406153', '0306406153'],
    ['isbn', '020   $a0000000000', undefined],
    ['isbn', '020   $a(pbk.)$z0306406152', undefined],
    ['isbn', '020   $a(v. 2) ISBN10 0.306.40615.2', '9780306406157'],
    ['oclc', '035   $a(OCLC)777', '777'],
    ['oclc', '001 ocm00001111 800101', '1111'],
    ['issn', '022   $a0378-595x (print)', '0378595X'],
    ['lccn', '010   $an 78-890351 ', 'n78890351'],
    ['lccn', '010   $a85-2 ', '85000002'],
    ['lccn', '010   $a   79139101 /AC/r932', '79139101'],
    ['lccn', '010   $a2001-000002', '2001000002'],
    ['500$a', '500   $a Cafe\u0301  au lait', 'Café au lait'],
  ])('%s of %s is %s', (key, field, value) => {
    expect(matchKeys(key)(record(field))).toEqual(value ? [`${key}=${value}`] : [])
  })

  test('a 001 is an OCLC number if 003 says so, and several keys give all their values', () => {
    expect(matchKeys('oclc', '001')(record('001 0042', '003 OCoLC', '035   $a(OCoLC)42'))).toEqual([
      'oclc=42',
      '001=42',
    ])
  })

  test('UNIMARC has its ISBN in 010, which is no LCCN', () => {
    const unimarc = record('010   $a0-306-40615-2', '100   $a20200101d2019    m  y0frey50      ba', '200 1 $aCanaux')
    expect(matchKeys('isbn', 'lccn', 'title')(unimarc)).toEqual(['isbn=9780306406157', 'title=canaux//2019'])
  })

  test('titles match whatever their case, accents, punctuation and article, but not across authors, years or parts', () => {
    const keys = matchKeys('title')
    const book = (title, author = 'Lefèvre, Zoé,', year = 'c1998.') =>
      record(`100 1 $a${author}`, `245 ${title}`, `260   $c${year}`)
    const matches = (other) => keys(other).some((key) => keys(book('14$aLes écluses :$bun guide /$cZoé')).includes(key))
    expect(
      [book('10$aECLUSES.$bUn guide', 'Lefevre, Zoe', '[1998]'), book('10$aLes e\u0301cluses: un guide')].map(matches),
    ).toEqual([true, true])
    const title = '14$aLes écluses :$bun guide'
    expect([book(title, 'Ruiz, Ana'), book(title, undefined, '1999'), book(`${title}.$n2`)].map(matches)).toEqual([
      false,
      false,
      false,
    ])
    expect(keys(record('100 1 $aRuiz, Ana'))).toEqual([])
  })

  test.each([
    ['14$aCats of Rome', '14$aDogs of Rome', false],
    ['00$aC++ primer', '00$aC primer', false],
    ['00$aReport 1.5', '00$aReport 15', false],
    ['00$aМой', '00$aМои', false],
    ['00$aŁódź, Straße', '00$aLodz STRASSE', true],
    ["02$aL'eau", '00$aEau', true],
  ])('the titles %s and %s match: %s', (one, other, expected) => {
    const [a, b] = [one, other].map((title) => matchKeys('title')(record(`245 ${title}`)))
    expect(a.some((key) => b.includes(key))).toBe(expected)
  })

  test('a misspelt key is refused', () => {
    expect(() => matchKeys('isbn:oclc')).toThrow('one to a key')
    expect(() => matchKeys('isnb')).toThrow('Unknown key "isnb"')
  })
})

test('newest goes by 005, however short, and fullest by fields before text', () => {
  const rises = (rank, records) => records.map(rank).every((value, at, all) => !at || value > all[at - 1])
  expect(rises(ranks.newest, [record('005 99'), record('005 20190101120000.0'), record('005 202001')])).toBe(true)
  expect(rises(ranks.fullest, [record('001 a'), record('001 long'), record('001 a', '003 b')])).toBe(true)
})

describe('overlay', () => {
  const base = record('001 old', '245 00$aOld', '650  0$aTides', '856 40$uCafé', '949   $aItem')
  const incoming = record(
    '001 new',
    '245 00$aNew',
    '651  0$aMaine',
    '650  0$aSea',
    '856 40$ub',
    '856 40$uCafe\u0301',
    '856 40$ua',
    '949   $aVendor',
  )
  const merged = (options, a = base, b = incoming) => lines(overlay(options)(a.clone(), b.clone()))

  test('take adds what is not there, in its order, after the fields with that tag', () => {
    expect(merged({ take: ['856'] }).slice(3)).toEqual(['856 40$uCafé', '856 40$ub', '856 40$ua', '949   $aItem'])
  })

  test('overwrite replaces, in the order of the incoming record, all but what is protected', () => {
    expect(merged({ overwrite: ['6xx', '9xx'], protect: ['949'] })).toEqual([
      '001 old',
      '245 00$aOld',
      '651  0$aMaine',
      '650  0$aSea',
      '856 40$uCafé',
      '949   $aItem',
    ])
    expect(merged({ overwrite: ['650'] }, base, record('001 new'))).not.toContain('650  0$aTides')
  })

  test('with neither, all is replaced but what is protected', () => {
    expect(merged({})).toEqual(lines(incoming))
    expect(merged({ protect: ['001', '9xx'] })).toEqual(['001 old', ...lines(incoming).slice(1, -1), '949   $aItem'])
    const deleted = Object.assign(record(), { recordStatus: 'd' })
    expect([{}, { protect: ['LDR'] }].map((options) => overlay(options)(base, deleted.clone()).recordStatus)).toEqual([
      'd',
      'n',
    ])
  })

  test('fields that were deleted go back to their places, also out of tag order', () => {
    const whole = ['001 a', '994   $aX', '856 40$ua', '049   $aY', '856 40$ua']
    expect(merged({ take: ['856'] }, record('001 a', '994   $aX', '049   $aY'), record(...whole))).toEqual(whole)
  })

  test('an 880 goes with its partner, under a number that is free', () => {
    const a = record('100 1 $6880-01$aLi', '245 00$6880-02$aOld', '880 1 $6100-01$a李', '880 00$6245-02$a旧')
    const b = record('245 00$6880-01$aNew', '880 00$6245-01/r$a新')
    expect(merged({ overwrite: ['245'] }, a, b)).toEqual([
      '100 1 $6880-01$aLi',
      '245 00$6880-02$aNew',
      '880 1 $6100-01$a李',
      '880 00$6245-02/r$a新',
    ])
    expect(merged({ take: ['245'] }, record('245 00$aNew'), b)).toEqual(['245 00$aNew', '880 00$6245-00/r$a新'])
  })

  test.each([{ take: ['856$u'] }, { take: ['LDR'] }, { overwrite: ['880'] }, { protect: ['59O'] }])(
    '%j is refused',
    (options) => {
      expect(() => overlay(options)).toThrow(expect.objectContaining({ code: 'bad-option' }))
    },
  )
})
