import assert from 'node:assert'
import { ControlField } from '@marc/core'
import { expect, test } from 'vitest'
import { lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const LINES = ['001 ex1', '245 Tide pools', '500   $aNote']
const make = () => record(...LINES)

test.each(['iso2709', 'marcxml', 'marcxchange', 'json', 'jsonl', 'marchash', 'mrk'])(
  'a 245 with no subfields reads as an empty data field, and round-trips through %s',
  (format) => {
    const { bytes } = writeAll([make()], format)
    const [read] = readAll(bytes, { format }).records
    for (const title of [read.get('245'), ...read.getAll('2xx')]) {
      expect([title.subfields.map(String), title.codes, [...title], title.remove('a')]).toEqual([[], [], [], []])
      expect([title.ind1, title.ind2, title.get('a'), title.value]).toEqual([' ', ' ', undefined, 'Tide pools'])
      expect('subfields' in title).toBe(false)
      assert.deepStrictEqual(title, new ControlField('245', 'Tide pools'))
    }
    expect(lines(read)).toEqual(LINES)
    expect(writeAll([read], format).bytes).toEqual(bytes)
  },
)

test.each([
  [(title) => title.append('c', 'Ruiz'), '245   $aTide pools$cRuiz'],
  [(title) => title.subfields.push({ code: 'b', value: 'x' }, { code: 'c', value: 'y' }), '245   $aTide pools$bx$cy'],
  [(title) => title.insert(0, 'c', 'Ruiz').set('a', 'Tides'), '245   $aTides$cRuiz'],
  [(title) => Object.assign(title, { ind1: '1' }), '245 1 $aTide pools'],
  [(title) => Object.assign(title, { tag: '246', value: 'Tides' }), '246 Tides'],
])('a change to it reaches the record, and keeps its text: %#', (change, expected) => {
  const one = make()
  change(one.get('245'))
  expect(lines(one)[1]).toBe(expected)
})

test('it can be removed, and put into another record', () => {
  const one = make()
  const title = one.get('245')
  expect(one.get('245')).toBe(title)
  expect([one.remove(title).length, one.tags]).toEqual([1, ['001', '500']])
  expect(lines(readAll(writeAll([one.insert(title)], 'iso2709').bytes).records[0])).toEqual(LINES)
  expect(structuredClone(one).fields[1]).toEqual({ tag: '245', value: 'Tide pools' })
})
