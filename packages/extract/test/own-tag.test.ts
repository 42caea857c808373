import { extract, fieldExtractor, locator, where } from '@marc/extract'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const book = record(
  '020   $a1$cTen',
  '020   $cTwelve',
  '100 1 $aRuiz',
  '650  0$aWater$0(X)1$0(OCoLC)2',
  '650  7$6880-01$aEau$2fast',
  '651  0$aLoire',
  '689 00$Dp$aQuill$Az$d1901',
  '700 1 $aRuiz',
  '700 1 $aLee',
  '880  7$6650-01$aماء',
)

test.each([
  ['020$c{020$a}', ['Ten']],
  ['020$c{!020$a}', ['Twelve']],
  ['650{650$2=\\fast}$a', ['Eau']],
  ['650$a{6..^2=\\0}', ['Water']],
  ['65.$a{65.^2=\\0}', ['Water', 'Loire']],
  ['650$0{$0~\\OCoLC}', ['(OCoLC)2']],
  ['650{$0~\\OCoLC}$0', ['(X)1', '(OCoLC)2']],
  ['020$c{020[0]$a}', ['Ten', 'Twelve']],
  ['020$c{[1]$a}', []],
  ['700$a{$a=100$a}', ['Ruiz']],
  ['700$a{100$a!=$a}', ['Lee']],
  ['100$a{$a=700$a}', ['Ruiz']],
  ['689$D', ['p']],
  ['689D', ['p']],
  ['689d', ['1901']],
  ['689$A-D', ['p', 'z']],
  ['marcspec(689$a{$D=\\p})', ['Quill']],
])('%s gives %j, as values and as places', (spec, values) => {
  expect(extract(book, spec)).toEqual(values)
  expect(locator(spec)(book).map(({ subfield }) => subfield.value)).toEqual(values)
})

test('fields and conditions on records are judged field by field too', () => {
  expect(fieldExtractor('650{650$2}')(book)).toEqual([book.fields[4]])
  expect(where('020{020$a}$c=Twelve')(book)).toBe(false)
})

test('an 880 that counts as the tag answers for itself', () => {
  expect(extract(book, '650$a{!650$2}', { alternateScript: true })).toEqual(['Water', 'ماء'])
})

test('a condition on only some of the tags asks about the record, and is refused for places', () => {
  expect(extract(book, '65.$a{650$2}')).toEqual(['Water', 'Eau', 'Loire'])
  expect(() => locator('65.$a{650$2}')).toThrow('only some of')
})
