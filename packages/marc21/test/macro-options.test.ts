import { compileRules, TranslationMap } from '@marc/extract'
import { macros } from '@marc/marc21'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const maps = () => new TranslationMap({ ka: 'Klavier' })
const run = (rule, one) => compileRules({ a: rule }, { macros, maps })(one).a ?? []

const TITLES = ['130 4 $aThe Bible.$lEnglish', '245 14$aThe tides :$bnotes', '830  2$aA series ;$v2']
const SERIES = ['490 1 $aTraced', '490 0 $aOne ;$aTwo ;$v3', '830  0$aSet ;$v2', '880  0$6830-01$a叢書 ;$v2']

test.each([
  [{ macro: 'oclcNumbers', spec: '035az' }, ['035   $a(OCoLC)1$z(OCoLC)2'], ['1', '2']],
  [{ macro: 'languages', spec: ['041bh'] }, ['041 1 $aeng$bfreger$hspa'], ['French', 'German', 'Spanish']],
  [{ macro: 'filingVersion', spec: '245a:830a:130al' }, TITLES, ['Bible. English', 'tides :', 'series ;']],
  [{ macro: 'filingVersion', spec: '245b' }, TITLES, ['notes']],
  [{ macro: 'filingVersion', spec: '245', includeOriginal: true }, TITLES, ['The tides : notes', 'tides : notes']],
  [{ macro: 'filingVersion', spec: '830|*2|a:245|*4|ab:245|*0|a' }, TITLES, ['tides : notes', 'series ;']],
  [{ macro: 'filingVersion', spec: '245$a$b' }, TITLES, ['tides : notes']],
  [{ macro: 'filingVersion', spec: '001' }, ['001 The one'], ['The one']],
  [{ macro: 'seriesFacet', spec: '830av:490a' }, SERIES, ['One', 'Two', 'Set ; 2', '叢書 ; 2']],
  [{ macro: 'seriesFacet', spec: '8xxav:4xxa' }, SERIES, ['One', 'Two', 'Set ; 2', '叢書 ; 2']],
  [{ macro: 'seriesFacet', spec: '490|0*|aa' }, SERIES, ['One ; Two']],
  [{ macro: 'instrumentation', spec: '048b' }, ['048   $aka01$bsa'], ['Violin']],
  [{ macro: 'instrumentation', names: 'german' }, ['048   $aka01$bsa'], ['Klavier']],
  [{ macro: 'instrumentation', names: { sa: 'Geige' } }, ['048   $aka01$bsa'], ['Geige']],
  [{ macro: 'instrumentCodes', spec: '048a' }, ['048   $aka01$ak$aka1$bsa'], ['ka01', 'ka', 'ka1']],
  [{ macro: 'lccCategory', default: null }, [], []],
  [{ macro: 'lccCategory', default: 'None' }, [], ['None']],
  [{ macro: 'lccCategory', spec: '952hk' }, ['050  4$aM2', '952   $kREF$hQH541'], ['Science']],
  [
    { macro: 'geoFacet', geoAFields: '752ad', geoZFields: '655' },
    ['651  0$aPeru$zLima', '655  7$aMaps$zChile.', '752   $aItaly$dRome.'],
    ['Italy', 'Rome', 'Chile'],
  ],
  [
    { macro: 'lcshFormatted', spec: '600|*0|', subdivisionSeparator: '--', otherSeparator: '_' },
    ['600 10$aRuiz,$d1900-$vMaps.', '600 17$aOther', '650  0$aTides'],
    ['Ruiz,_1900---Maps'],
  ],
  [{ macro: 'publicationDate', estimateTolerance: 100 }, ['008 240101s19uu    xx'], [1950]],
  [{ macro: 'publicationDate', estimateTolerance: 5 }, ['008 240101s198u    xx'], []],
])('%j', (rule, fields, values) => expect(run(rule, record(...fields))).toEqual(values))

test.each([
  [4, 'Hē palaia', 'palaia'],
  [3, 'Hē palaia', 'palaia'],
  [4, 'Hē ē', 'ē'],
  [2, "L'été", 'été'],
  [3, "L'été", 'été'],
  [3, 'Ἡ πόλις', 'πόλις'],
  [2, 'Ἡ πόλις', 'πόλις'],
  [2, '그 사람', '사람'],
  [2, 'الأدب', 'أدب'],
  [3, 'الأدب', 'أدب'],
  [1, 'Ōkagami', 'Ōkagami'],
  [4, 'דָאס בוך', 'בוך'],
])('%i non-filing characters of %s are the same in either Unicode form', (count, title, filing) => {
  for (const form of ['NFC', 'NFD']) {
    const one = record(`245 0${count}$a${title}`).normalize(form)
    for (const macro of ['sortableTitle', 'sortableAuthor', 'filingVersion'])
      expect(run({ macro }, one)).toEqual([filing.normalize(form)])
  }
})
