import { extract, locator } from '@marc/extract'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const book = record(
  '007 cr',
  '020   $a1$qpaper$a2',
  '245 10$6880-01$aTide :$bpools',
  '650  0$aWater$zLoire',
  '650  7$aEau$2fast',
  '880 14$6245-01$aبرك',
)

function textAt({ field, subfield, indicator, positions }) {
  const whole = indicator ? field[`ind${indicator}`] : (subfield?.value ?? field?.value ?? book.leader)
  return positions ? whole.slice(positions[0], positions[1] + 1) : whole
}

test.each([
  ...['007', '007[0]', '007/1-5', '007/5', 'LDR/6-7', 'LDR[6]', '020a', '020$a[#]', '020$q/#-1', '020$q/2-#'],
  ...['245ba:650| 7|a', '245$a-b', '6xx^2', '650[#]$a', '650{$2=\\fast}$a', '650$a{^2=\\0}', '880a', '500$a'],
])('the places of %s hold its values', (spec) => {
  const values = extract(book, spec, { separator: null, alternateScript: false, allowDuplicates: true })
  expect(locator(spec)(book).map(textAt)).toEqual(values)
})

test("places are the record's own fields, and 880s count only on request", () => {
  expect(locator('650{$2}')(book)[0].field).toBe(book.fields[4])
  const tags = (options) => locator('245', options)(book).map(({ field }) => field.tag)
  expect([tags(), tags({ alternateScript: true })]).toEqual([['245'], ['245', '880']])
})

test.each([
  ['650$2', [{ subfield: { code: '2', value: '' } }, { subfield: { value: 'fast' } }]],
  ['650z', [{ subfield: { value: 'Loire' } }, { subfield: { code: 'z', value: '' } }]],
  ['650$x{^2=\\7}', [{ field: { ind2: '7' }, subfield: { code: 'x' } }]],
  ['007/5', [{ positions: [5, 5] }]],
  ['500$a', []],
])('with missing, %s also gives what a field lacks', (spec, places) => {
  expect(locator(spec, { missing: true })(book)).toMatchObject(places)
})

test('parts say what a spec names', () => {
  expect(locator(['650|*0|ax', '245$a-c/0', '100^1']).parts).toEqual([
    { tag: '650', codes: 'ax', isConditional: true },
    { tag: '245', codes: 'abc', positions: [0, 0], isConditional: false },
    { tag: '100', codes: '', indicator: 1, isConditional: false },
  ])
})
