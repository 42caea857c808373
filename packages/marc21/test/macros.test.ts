import { compileRules } from '@marc/extract'
import { areas, instruments, languages, macros, Profiler, relators, yearHistogram } from '@marc/marc21'
import { countries } from '@marc/marc21/countries'
import { expect, test } from 'vitest'
import { needs, root } from '../../../test/support/needs.ts'
import { record } from '../../../test/support/records.ts'
import { tool } from '../../../test/support/run.ts'

const fixed = (dates, language = 'eng') => `008 240101${dates.padEnd(9)}xx ${' '.repeat(17)}${language} d`

test.each([
  ['oclcNumbers', ['035   $a(OCoLC)ocm0012', '035   $aon34', '035   $a(DLC)56'], ['0012', '34']],
  ['sortableTitle', ['245 14$aThe tide :$bpools /$cRuiz'], ['tide : pools']],
  ['sortableAuthor', ['100 1 $6880-01$aRuiz, Ana$0id', '245 14$6880-02$aThe tide.'], ['Ruiz, Ana   tide']],
  ['filingVersion', ['245 14$6880-01$aThe tide'], ['tide']],
  ['languages', [fixed('s2024'), '041 0 $aFREger$d spa'], ['English', 'French', 'German', 'Spanish']],
  ['seriesFacet', ['490 1 $aTraced', '490 0 $aUntraced ;', '830  0$aSeries.$v2'], ['Untraced', 'Series']],
  ['publicationDate', [fixed('q19uu19uu'), '264  1$c[1950?]'], [1950]],
  ['publicationDate', [fixed('q195u196u'), '260   $c1800'], [1800]],
  ['publicationDate', [fixed('q195u195u')], [1954]],
  ['publicationDate', [fixed('r2001189u')], [1895]],
  ['publicationDate', [fixed('s9999')], []],
  ['lccCategory', ['050  4$aQH541', '060  4$aWB 100', '090   $aMLCS 1'], ['Science', 'Medicine']],
  [
    'geoFacet',
    ['043   $an-us---', '651  0$aSt. Louis (Mo.).', '650  0$aX$zFrance$zParis.'],
    ['United States', 'St. Louis (Mo.)', 'Paris (France)', 'France'],
  ],
  [
    'eraFacet',
    ['651  0$aSpain$yCivil War, 1936-1939.', '650  0$aArt$y20th century.'],
    ['20th century', 'Spain: Civil War, 1936-1939'],
  ],
  ['lcshFormatted', ['600 10$6880-01$aRuiz,$d1900-$vMaps.'], ['Ruiz, 1900- — Maps']],
  ['instrumentation', ['048   $aka01$bsa'], ['Piano', 'Violin']],
  ['instrumentCodes', ['048   $aka01$bsa'], ['ka01', 'ka', 'sa', 'sa.s']],
  [
    'formats',
    ['007 cr', '502   $aThesis', '650  0$aX$vCongresses.'],
    ['Online', 'Print', 'Dissertation/Thesis', 'Conference'],
  ],
])('%s of %j', (name, lines, values) => expect(macros[name]()(record(...lines))).toEqual(values))

test("a macro's options are checked, and its default is the rule's", () => {
  expect(() => macros.publicationDate({ max_year: 2000 })).toThrow('Did you mean "maxYear"?')
  expect(compileRules({ subject: { macro: 'lccCategory', default: 'None' } }, { macros })(record())).toEqual({
    subject: ['None'],
  })
})

test('the code lists are translation maps', () => {
  expect([
    languages.get('fre'),
    countries.get('gw'),
    areas.get('e-fr'),
    relators.get('aut'),
    instruments.get('ka'),
  ]).toEqual(['French', 'Germany', 'France', 'Author', 'Piano'])
  expect([languages.isObsolete('scc'), countries.isObsolete('us'), countries.isObsolete('ai')]).toEqual([
    true,
    true,
    false,
  ])
})

needs('../shared', 'MARC::Schema')('the generated tables are up to date', () => {
  expect(String(tool(process.execPath, [`${root}/tools/dist/generate/main.js`, '--check']))).toBe('')
})

test('a profile counts records, not occurrences, and bins the years', () => {
  const profiler = new Profiler()
  for (const year of [1901, 1999, 2024])
    profiler.add(record(fixed(`s${year}`, year > 2000 ? 'fre' : 'eng'), '650  0$aA$xB$xC', '650  0$aD'))
  const { profile } = profiler
  expect(profile).toMatchObject({
    records: 3,
    types: { Books: 3 },
    languages: [{ code: 'eng', name: 'English', records: 2 }, { code: 'fre' }],
  })
  expect(profile.fields[1]).toEqual({
    tag: '650',
    records: 3,
    occurrences: 6,
    subfields: [
      { code: 'a', records: 3, occurrences: 6 },
      { code: 'x', records: 3, occurrences: 6 },
    ],
  })
  expect(yearHistogram(profile, 5)).toEqual([
    { from: 1900, to: 1949, records: 1 },
    { from: 1950, to: 1999, records: 1 },
    { from: 2000, to: 2024, records: 1 },
  ])
})
