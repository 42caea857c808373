// The Blacklight index of the migration guide. The expected values are worked out from its traject configuration.
import { mkdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { blocksOf } from './support/examples.ts'
import { record, writeAll } from './support/records.ts'
import { jsonLines, marc, scratch } from './support/run.ts'

const files = blocksOf('docs/guide/migrating.md').filter(({ file }) => file)

const FULL = [
  '001  b100 ',
  '008 240101t20232022sz            000 0 eng d',
  '010   $a  2023001234 ',
  '020   $a978-0-00-000000-2 (pbk.)$z000000006X$z12345',
  '020   $a9780000000002',
  '035   $a(OCoLC)on1200$z(OCoLC)77',
  '035   $a(Vendor)9',
  '041 1 $aengfre$hrus',
  '043   $ae-fr---',
  '050  4$aTC759$b.O75 2023',
  '090   $aHE387$b.O7',
  '100 1 $aOrlova, Vera,$d1961-$eauthor.',
  '240 10$aShliuzy.$lEnglish',
  '245 14$aThe Locks :$ba river history /$cVera Orlova.',
  '246 30$aRiver history',
  '250   $aSecond edition.',
  '264  1$aBasel :$bQuay Books,$c2023.',
  '264  4$c©2022',
  '300   $axii, 310 pages :$bmaps ;$c24 cm',
  '490 1 $aWaterways ;$x0000-0019 ;$v4',
  '500   $aIncludes index.',
  '505 0 $aGates -- Weirs -- Keepers.',
  '600 10$aRiquet, Paul,$d1609-1680.',
  '650  0$aCanals$zFrance$zToulouse$xHistory$y17th century$vMaps.',
  '650  7$aInland navigation.$2local',
  '651  0$aFrance$xHistory$yRevolution, 1789-1799.',
  '655  7$aMaps.$2lcgft',
  '700 1 $aLund, Erik,$etranslator.',
  '700 12$aOrlova, Vera,$d1961-$tKeepers.',
  '830  0$aWaterways (Basel) ;$v4.',
  '856 41$uhttps://example.org/locks',
  '856 42$uhttps://example.org/cover',
  '880 1 $6100-00$aОрлова, Вера.',
  '880 10$6245-00$aШлюзы /',
  '949   $lmainref',
  '949   $lmain',
  '949   $llost',
  '949   $lannex',
]

const FULL_DOCUMENT = {
  id: ['b100'],
  load_position_isi: [1],
  source_ssi: ['catalogue'],
  marc_ss: [expect.stringContaining('{"250":{')],
  notes_timv: ['Includes index.', 'Gates -- Weirs -- Keepers.'],
  format: ['Book', 'Print'],
  language_ssim: ['English', 'French'],
  original_language_ssim: ['Russian'],
  isbn_tsim: ['9780000000002', '000000006X'],
  issn_tsim: ['0000-0019'],
  lccn_ssim: ['2023001234'],
  oclc_ssim: ['1200', '77'],
  material_type_ssm: ['xii, 310 pages'],
  title_tsim: ['The Locks'],
  title_ssm: ['The Locks'],
  title_vern_ssm: ['Шлюзы'],
  subtitle_ssm: ['a river history'],
  title_addl_tsim: ['Shliuzy', 'River history', 'Keepers'],
  title_starts_tsim: ['The Locks', 'Locks', 'Шлюзы'],
  title_si: ['locks : a river history'],
  series_ssim: ['Waterways (Basel)'],
  contents_tsim: ['Gates', 'Weirs', 'Keepers'],
  author_ssm: ['Orlova, Vera, 1961-'],
  author_vern_ssm: ['Орлова, Вера'],
  author_addl_tsim: ['Lund, Erik', 'Orlova, Vera, 1961-'],
  author_ssim: ['Orlova, Vera, 1961-', 'Lund, Erik', 'Orlova, Vera, 1961-'],
  author_si: ['Orlova, Vera, 1961- author.   Shliuzy English'],
  subject_tsim: ['Riquet, Paul, 1609-1680.', 'Canals History', 'Inland navigation.', 'France History'],
  subject_ssim: ['Canals'],
  subject_ssm: [
    'Riquet, Paul, 1609-1680',
    'Canals--France--Toulouse--History--17th century--Maps',
    'Inland navigation',
    'France--History--Revolution, 1789-1799',
  ],
  subject_era_ssim: ['17th century', 'France: Revolution, 1789-1799'],
  subject_geo_ssim: ['France', 'Toulouse (France)'],
  genre_ssim: ['Maps'],
  published_ssm: ['Basel : Quay Books'],
  edition_ssm: ['Second edition.'],
  pub_date_isi: [2023],
  lc_callnum_ssm: ['TC759 .O75 2023'],
  lc_alpha_ssim: ['TC'],
  discipline_ssim: ['Technology', 'Social Sciences'],
  url_fulltext_ssim: ['https://example.org/locks'],
  url_suppl_ssim: ['https://example.org/cover'],
  location_ssim: ['Main Library', 'Reference', 'Other'],
  access_ssim: ['Online', 'At the library'],
}

const BRIEF = ['001 b103', '245 00$a[Charter].', '260   $c1297.']

const BRIEF_DOCUMENT = {
  id: ['b103'],
  load_position_isi: [4],
  source_ssi: ['catalogue'],
  marc_ss: [expect.stringContaining('"b103"')],
  format: ['Book', 'Print'],
  title_tsim: ['[Charter].'],
  title_ssm: ['[Charter].'],
  title_starts_tsim: ['[Charter].'],
  title_si: ['[charter].'],
  author_si: ['[Charter].'],
}

test('the twin names the fields that the configuration names, and the test expects each', () => {
  const { code } = files.find(({ file }) => file === 'blacklight.rb')
  const names = [...code.matchAll(/^to_field[ (](?:'(\w+)'|%w\[(.*?)\])/gm)].flatMap(
    ([, one, many]) => one ?? many.split(' '),
  )
  expect([...new Set(names)]).toEqual(Object.keys(FULL_DOCUMENT))
})

test('the twin gives what the configuration means, and skipping is no failure', () => {
  const path = scratch()
  mkdirSync(path('translation_maps'))
  for (const { file, code } of files) path(file, code)
  const deleted = record('001 b101')
  deleted.setLeaderPositions(5, 'd')
  const records = [record(...FULL), deleted, record('245 00$aNo number'), record(...BRIEF)]
  const input = path('load.mrc', writeAll(records, 'iso2709').bytes)
  const { stdout, stderr, status } = marc(['extract', '--rules', path('blacklight.yaml'), input, '--strict'])
  expect(jsonLines(stdout)).toEqual([FULL_DOCUMENT, BRIEF_DOCUMENT])
  expect(stderr).toMatch(/2 records left out by the rules\s+1 {2}Deleted\s+1 {2}No id/)
  expect(status).toBe(0)
})
