import { overlay } from '@marc/edit'
import { expect, test } from 'vitest'
import { lines, record } from '../../../test/support/records.ts'
import { edited } from './edited.ts'

const numbered = (line, first = 10) => Array.from({ length: 40 }, (_, at) => line.replaceAll('N', first + at))

test('many fields move together, in their order, and their 880s follow', () => {
  const before = ['500   $6880-10$aA', '650  0$aB', ...numbered('700 1 $6880-N$aN'), ...numbered('880 1 $6700-N$aN')]
  const after = edited({ move: '700=600' }, ...before).lines
  expect(after).toEqual([before[0], ...numbered('600 1 $6880-N$aN'), before[1], ...numbered('880 1 $6600-N$aN')])
})

test('each of many copies gets a number of its own', () => {
  const after = edited({ copy: '700=720' }, ...numbered('700 1 $6880-N$aA N'), ...numbered('880 1 $6700-N$aB')).lines
  expect(after.filter((line) => line.startsWith('720')).map((line) => line.slice(0, 14))).toEqual(
    numbered('720 1 $6880-N', 50),
  )
  expect(after.slice(-40)).toEqual(numbered('880 1 $6720-N$aB', 50))
})

test('values fill the fields that have room, then make new ones, and none comes twice', () => {
  const sources = ['952   $a1', '952   $a2', '952   $a1', '952   $a3', '952   $a3']
  expect(edited({ move: '952$a=852$p' }, '852   $bX', '852   $p0', '852   $bY', ...sources).lines).toEqual([
    '852   $bX$p1',
    '852   $p0',
    '852   $bY$p2',
    '852   $p3',
  ])
})

test('overlay keeps the order of alternating tags, and finds free numbers', () => {
  const pairs = (first) => numbered('852   $6880-N$aN|876   $pN', first).flatMap((pair) => pair.split('|'))
  const base = record(...numbered('700 1 $6880-N$aN'), ...numbered('880 1 $6700-N$aN'), '900   $aZ')
  const merged = lines(overlay({ take: ['8xx'] })(base, record(...pairs(10), ...numbered('880   $6852-N$aN'))))
  expect(merged.slice(40, 120).map((line) => line.slice(0, 3))).toEqual(pairs(10).map((line) => line.slice(0, 3)))
  expect(merged.filter((line) => line.startsWith('852')).map((line) => line.slice(0, 14))).toEqual(
    numbered('852   $6880-N', 50),
  )
})
