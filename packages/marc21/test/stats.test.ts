import { Profiler } from '@marc/marc21/stats'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const book = (year, language, ...lines) => record(`008 240101s${year}    mau           000 0 ${language} d`, ...lines)

const records = [
  book(2024, 'spa', '650  0$aTides$xMaps$xCharts', '650  0$aSeas'),
  book(1999, 'fre', '245 10$aMarées'),
  Object.assign(record('150   $aTides'), { typeOfRecord: 'z' }),
  book(2024, 'fre', '650  0$aSeas'),
  book(2001, 'spa', '650  0$aSeas$xMaps'),
]

function profileOf(some) {
  const profiler = new Profiler()
  for (const one of some) profiler.add(one)
  return profiler.profile
}

test.each([0, 1, 2, 3, 4])('profiles that were split at record %i merge to the whole, even in reverse', (at) => {
  const profiler = new Profiler()
  profiler.merge(profileOf(records.slice(at + 1)))
  profiler.add(records[at])
  profiler.merge(profileOf(records.slice(0, at)))
  expect(JSON.stringify(profiler.profile)).toBe(JSON.stringify(profileOf(records)))
  expect(profiler.profile.fields.at(-1)).toMatchObject({ tag: '650', records: 3, occurrences: 4 })
})
