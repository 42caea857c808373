import { checkCodec } from '@marc/codec-kit'
import { ControlField, MarcRecord } from '@marc/core'
import { dcJson, oaiDc, srwDc, toDublinCore } from '@marc/unimarc'
import { expect, test } from 'vitest'
import { data, needs, shared } from '../../../test/support/needs.ts'
import { field, readAll, record, writeAll } from '../../../test/support/records.ts'
import { scratch, tool } from '../../../test/support/run.ts'

const GENERAL = '100   $a20200101d2019    m  y0frey50      ba'
const typed = (type, ...lines) => new MarcRecord(`00000n${type}m  2200000   450 `, lines.map(field))
const book = (...lines) => typed('a', GENERAL, ...lines)

test.each([oaiDc, srwDc, dcJson])('$name passes the kit', (codec) => checkCodec(codec))

test('a record gives the 15 elements', () => {
  const given = book(
    '003 https://example.org/ark/1',
    '010   $a978-0-306-40615-7$bbr.$d12 EUR',
    '101 1 $afre$cdut',
    '200 1 $a\x98Les \x9ccanaux$bTexte imprimé$eguide$fAnne Martel',
    '210   $aLyon$cQuai éditeur$dDL 2019',
    '215   $a120 p.$cill.$d21 cm$e1 carte',
    '225 2 $aVoies d’eau$v12',
    '324   $aFac-similé de l’éd. de 1890',
    '330   $aUn guide.$zfre',
    '371 0 $aAccès libre',
    '399   $aLocal',
    '461  0$tAtlas fluvial$v3',
    '517 1 $aCanaux du Nord',
    '606   $3123$aCanaux$yFrance$z19e siècle$jGuides$2rameau',
    '607   $aFlandre$xHistoire',
    '608   $aGuides',
    '610 0 $aécluses$apéniches',
    '676   $a386.4$v22',
    '700  1$aMartel$bAnne$f1950-....$4070',
    '702  1$aRoux$bPaul$4440',
    '856 4 $uhttps://example.org/a/$qtext/html',
  )
  expect(toDublinCore(given)).toEqual({
    title: ['Les canaux : guide', 'Canaux du Nord'],
    creator: ['Martel, Anne (1950-....)'],
    subject: ['Canaux -- France -- 19e siècle -- Guides', 'écluses', 'péniches', '386.4'],
    description: ['Un guide.'],
    publisher: ['Quai éditeur'],
    contributor: ['Roux, Paul'],
    date: ['2019', 'DL 2019'],
    type: ['text', 'Texte imprimé', 'Guides'],
    format: ['120 p. : ill. ; 21 cm + 1 carte', 'text/html'],
    identifier: ['978-0-306-40615-7', 'https://example.org/ark/1', 'https://example.org/a/'],
    source: ['Fac-similé de l’éd. de 1890'],
    language: ['fre'],
    relation: ['Voies d’eau ; 12', 'Atlas fluvial'],
    coverage: ['Flandre -- Histoire'],
    rights: ['Accès libre'],
  })
})

// The punctuation is ISBD's.
test.each([
  ['title', '200 1 $aAnnales$hSérie 2$iDroit', ['Annales. Série 2, Droit']],
  ['title', '200 1 $aAnnales.$iDroit', ['Annales. Droit']],
  ['title', '200 1 $aUn$aDeux$fA. Martel$cTrois', ['Un ; Deux. Trois']],
  ['title', '200 1 $aPonts :$eguide /$fA. Martel', ['Ponts : guide']],
  ['title', '200 1 $aPonts$eguide$d= Bridges$ea guide$zeng', ['Ponts : guide', 'Bridges : a guide']],
  ['title', '200 1 $a河流$9he liu$f王某著', ['河流']],
  ['title', '200 1 $a\x88La \x89mer', ['La mer']],
  ['title', '200 1 $aLa \x9cmer', ['La mer']],
  ['title', '200 1 $a<<The >>sea', ['The sea']],
  ['title', '200 1 $a<Os >rios', ['Os rios']],
  ['title', '200 1 $a<15=  15> contos', ['15 contos']],
  ['title', '200 1 $a<html> et a < b > c', ['<html> et a < b > c']],
  ['type', '200 1 $aPonts$b[Texte imprimé]', ['text', 'Texte imprimé']],
  ['creator', '700  0$aLouis$dXIV$croi de France$f1638-1715', ['Louis XIV (roi de France ; 1638-1715)']],
  ['creator', '701  1$aMartel,$bAnne$f(1950-2020)\u200e', ['Martel, Anne (1950-2020)']],
  ['creator', '710 01$aFrance$bSénat$cParis (Seine)', ['France. Sénat (Paris (Seine))']],
  ['creator', '710 12$aCongrès des eaux$d(3 ;$f1999 ;$eLyon)', ['Congrès des eaux (3 ; 1999 ; Lyon)']],
  ['creator', '200 1 $aPonts$fAnne Martel', ['Anne Martel']],
  ['subject', '600  1$aHugo$bVictor$f1802-1885$xCritique', ['Hugo, Victor (1802-1885) -- Critique']],
  ['subject', '604   $aHugo, Victor$tHernani$xCritique', ['Hugo, Victor. Hernani -- Critique']],
  ['subject', '604   $1700 1$aHugo$bVictor$150010$aHernani$xCritique', ['Hugo, Victor. Hernani -- Critique']],
  ['relation', '423  0$1001x1$1700 1$aRoux$12001 $aPonts$eguide$1210  $aLyon', ['Ponts : guide']],
  ['relation', '430  1$aRoux$tPonts,$x1234-5679', ['Ponts']],
  ['relation', '464  0$1700 1$aRoux$bPaul', undefined],
])('%s from %j', (element, line, values) => expect(toDublinCore(book(line))[element]).toEqual(values))

test('a 214 of publication comes before the others', () => {
  const [publisher, printer, copyright] = ['214  0$aLyon$cQuai', '214  3$cImprimerie', '214  4$dC 2018']
  expect(toDublinCore(book(printer, publisher, copyright))).toMatchObject({
    publisher: ['Quai'],
    date: ['2019', 'C 2018'],
  })
  expect(toDublinCore(book(printer)).publisher).toEqual(['Imprimerie'])
})

test('a damaged field with no subfields is passed over', () => {
  expect(toDublinCore(book('200 1 $aPonts').append(new ControlField('700', 'Martel')))).toEqual({
    title: ['Ponts'],
    date: ['2019'],
    type: ['text'],
  })
})

test('in a mixed file each family has its crosswalk, and authorities and holdings are reported', () => {
  const authority = typed('x', '100   $a20200101afrey50      ba0', '200  1$aMartel$bAnne')
  const holdings = typed('a', '004 b1', '100   $a20200101frey50      ba0')
  const { text, problems } = writeAll([authority, book('200 1 $aPonts'), holdings, record('245 00$aTide.')], dcJson)
  expect(JSON.parse(text).map(({ title }) => title)).toEqual([['Ponts'], ['Tide']])
  expect(problems).toMatchObject([
    { code: 'not-bibliographic', action: 'skipped', record: 1 },
    { code: 'not-bibliographic', action: 'skipped', record: 3 },
  ])
})

needs('../shared', 'xmllint')('real serials all have a title, and pass the schema', () => {
  const { records } = readAll(data('unimarc/fnsp-serials-400.utf8.mrc'))
  expect(records.filter((one) => toDublinCore(one).title)).toHaveLength(400)
  const file = scratch()('all.xml', writeAll(records, srwDc).bytes)
  tool('xmllint', ['--nonet', '--noout', '--schema', shared('data/schemas/srw_dc.xsd'), file], {
    env: { ...process.env, XML_CATALOG_FILES: shared('data/schemas/catalog.xml') },
  })
})
