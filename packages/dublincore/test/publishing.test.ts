import { MarcRecord } from '@marc/core'
import { crosswalk, toDublinCore } from '@marc/dublincore'
import { toDublinCore as fromEither } from '@marc/unimarc'
import { expect, test } from 'vitest'
import { field, record, writeAll } from '../../../test/support/records.ts'

const unimarc = (...lines) => record('100   $a20200101d2019    m  y0frey50      ba', '200 1 $aPonts', ...lines)

test.each(['541', '542', '561', '583', '590'])('a %s is private if indicator 1 is 0', (tag) => {
  const given = record(`${tag} 0 $aPrivate.`, `${tag} 1 $aPublic.`, `${tag}   $aUnmarked.`, `880 0 $6${tag}-00$aТайна.`)
  expect(toDublinCore(given).description).toEqual(['Public.', 'Unmarked.'])
})

test('a note and its 880 are private if either says so, and an indicator of 0 means other things elsewhere', () => {
  const pairs = ['541 0 $6880-01$aOne.', '880   $6541-01/(N$aОдин.', '561   $6880-02$aTwo.', '880 0 $6561-02$aДва.']
  expect(toDublinCore(record(...pairs, '505 0 $aLocks.')).description).toEqual(['Locks.'])
})

test('nonpublic subfields stay out, and an ISSN in $x stays in', () => {
  const notes = [
    '526 0 $aReaders$xStaff$zAsk.',
    '583 1 $aRebound;$xBadly;$z1990',
    '880 1 $6583-00$aX$xY',
    '510 3 $aIndex$x0000-0019',
  ]
  expect(toDublinCore(record(...notes)).description).toEqual(['Readers Ask.', 'Rebound; 1990', 'X', 'Index 0000-0019'])
  expect(fromEither(unimarc('318   $aRelié$pMal$r1990', '327 1 $bPonts$p1-9')).description).toEqual([
    'Relié ; 1990',
    'Ponts ; 1-9',
  ])
})

test.each([
  ['title', '245 00$aTide mills$h[electronic resource] :$ba guide /$cAna Ruiz.', 'Tide mills : a guide'],
  ['title', '245 00$aTide mills$h[videorecording] =$bMoulins', 'Tide mills = Moulins'],
  ['title', '245 00$aTide mills$h[map].$nPart 2,$pLocks.', 'Tide mills. Part 2, Locks'],
  ['title', '245 00$aTide mills :$h[map] :$ba guide', 'Tide mills : a guide'],
  ['title', '245 00$aTide mills :$h[map]$ba guide', 'Tide mills : a guide'],
  ['title', '245 00$aWhy tides? /$cAna Ruiz.$pLocks', 'Why tides? Locks'],
  ['title', '246 1 $iOn cover:$aMills$h[map] :$ba guide', 'Mills : a guide'],
  ['publisher', '260   $aBoston :$bHarbour,$c1990 ;$aLeeds :$bQuay', 'Boston : Harbour ; Leeds : Quay'],
  ['contributor', '700 12$aRuiz, Ana,$eauthor.$0http://example.org/1/$tTide mills.', 'Ruiz, Ana. Tide mills'],
  ['contributor', '700 12$aWang, M.,$eauthor.$tLocks.', 'Wang, M. Locks'],
  ['contributor', '700 12$aRuiz, Ana.$tTides$h[sound recording].$lFrench,$x0000-0019', 'Ruiz, Ana. Tides. French'],
  ['subject', '630 00$aTides$h[map]$xHistory.', 'Tides -- History'],
  ['date', '260   $e(Leeds :$fQuay,$g1991).', '1991'],
  ['date', '260   $g(1991 printing)', '(1991 printing)'],
  ['subject', '600 10$aRuiz, Ana,$edepicted.$vPortraits.', 'Ruiz, Ana -- Portraits'],
  ['subject', '611 20$aLock Days$d(1999 :$cOslo).$eCommittee,$jdepicted.', 'Lock Days (1999 : Oslo). Committee'],
  ['subject', '880 20$6611-00$aДни.$eКомитет,$jdepicted$xИстория.', 'Дни. Комитет -- История'],
])('the %s of %s', (element, line, expected) => {
  expect(toDublinCore(record(line))[element]).toEqual([expected])
})

test.each(['   ', '|||', '###', '^^^', '---', '___', '\\\\\\', 'N/A', '???'])('"%s" is no language', (filler) => {
  const given = record(
    `008 ${'0'.repeat(35)}${filler} d`,
    `041   $a${filler}$aengfre${filler.replace('N/A', '')}$apt-BR`,
  )
  expect(toDublinCore(given).language).toEqual(['eng', 'fre', 'pt-BR'])
  expect(fromEither(unimarc(`101 0 $a${filler}$afre`)).language).toEqual(['fre'])
})

test.each([
  ['z', 'authority'],
  ['x', 'holdings'],
  ['y', 'holdings'],
  ['w', 'classification'],
  ['q', 'community'],
])('leader/06 %s is reported as %s, unless the caller has a title for it', (type, kind) => {
  const given = new MarcRecord(`00000n${type}  a2200000n  4500`, [field('100 1 $aRuiz, Ana')])
  const { text, problems } = writeAll([given], 'dc-json')
  expect([JSON.parse(text), problems]).toMatchObject([[], [{ code: 'not-bibliographic', action: 'skipped' }]])
  expect(() => fromEither(given)).toThrow(`MARC 21 ${kind} record`)
  expect(crosswalk({ title: '100a' })(given).title).toEqual(['Ruiz, Ana'])
})
