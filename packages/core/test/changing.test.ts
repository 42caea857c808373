import assert from 'node:assert'
import { pack, packedRecord } from '@marc/core/codec'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { field, lines, record } from '../../../test/support/records.ts'

const withTags = (...tags) => record(...tags.map((tag) => `${tag}   $ax`))

test('a loop visits each field that is still there, once, whatever it removes', () => {
  const removals = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 })
  const property = fc.property(removals, (doomed) => {
    const one = withTags(...doomed.map((_, at) => `50${at}`))
    const visited = []
    for (const { tag } of one) {
      visited.push(Number(tag[2]))
      one.remove(doomed[tag[2]].map((at) => `50${at}`))
    }
    const expected = []
    for (const at of doomed.keys()) if (!expected.some((earlier) => doomed[earlier].includes(at))) expected.push(at)
    assert.deepStrictEqual(visited, expected)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('a loop that puts a new field in place of each one ends', () => {
  const one = withTags('245', '440', '440', '500')
  for (const old of one) {
    one.remove(old)
    one.insert(field(`${old.tag}   $a${old.value}y`))
  }
  expect(lines(one).filter((line) => line.endsWith('x'))).toEqual([])
  expect(one.tags).toEqual(['245', '440', '440', '500'])
})

test('a loop still sees fields that are appended, and a list that was kept still follows the record', () => {
  const one = withTags('245', '907')
  const { fields } = one
  const visited = []
  for (const { tag } of one) if (visited.push(tag) === 1) one.append(field('999   $ax'))
  one.remove('9xx')
  expect([visited, fields.length]).toEqual([['245', '907', '999'], 1])
})

function packed(built) {
  const { bytes, tags, starts } = pack(built)
  return packedRecord(built.leader, { bytes: bytes.slice(0, starts.at(-1) + 4), tags, starts })
}

test.each([
  ['set changes the first', (one) => one.set('z', 'Spain'), '$aRivers$zSpain$zLoire'],
  ['set appends', (one) => one.set('2', 'fast'), '$aRivers$zFrance$zLoire$2fast'],
  ['insert', (one) => one.insert(0, '3', 'v. 1'), '$3v. 1$aRivers$zFrance$zLoire'],
  ['replace by code', (one) => one.replace('z', (old) => `${old}.`), '$aRivers$zFrance.$zLoire.'],
  ['replace one', (one) => one.replace(one.subfields[2], 'Seine'), '$aRivers$zFrance$zSeine'],
  ['remove by codes', (one) => one.remove('zx'), '$aRivers'],
  ['remove by a list of codes', (one) => one.remove(['z', 'x']), '$aRivers'],
  ['remove by a test', (one) => one.remove(({ value }) => value === 'France'), '$aRivers$zLoire'],
])('subfields: %s', (_, change, expected) => {
  const one = packed(record('650  0$aRivers$zFrance$zLoire'))
  change(one.get('650'))
  expect(lines(packed(one))).toEqual([`650  0${expected}`])
  expect(() => change(record('650  0$aRivers$zFrance$zLoire').freeze().get('650'))).toThrow(TypeError)
})

test('a loop over a field removes every subfield that it asks to', () => {
  const subject = field('650  0$aRivers$zFrance$zLoire$xMaps')
  for (const subfield of subject) if (subfield.code === 'z') expect(subject.remove(subfield)).toEqual([subfield])
  expect(subject.codes).toEqual(['a', 'x'])
})

test('positions are inclusive, and writing never changes the length', () => {
  const one = record('007 cr |n').setLeaderPositions(5, 'cem')
  const fixed = one.get('007').setPositions(3, 'cu')
  expect([one.leader, one.getLeaderPositions(6, 7), one.getLeaderPositions(5)]).toEqual([
    '00000cem a2200000 i 4500',
    'em',
    'c',
  ])
  expect([fixed.value, fixed.getPositions(0, 1), fixed.getPositions(4, 9)]).toEqual(['cr cu', 'cr', 'u'])
  for (const first of [-1, 4, 0.5]) expect(() => fixed.setPositions(first, 'ab')).toThrow('does not fit')
  expect(() => one.setLeaderPositions(5, 7, 'cam')).toThrow('and then the text')
  expect(() => one.setLeaderPositions(24, 'x')).toThrow('does not fit')
})

test('a set of fields is removed at once, and returned in the order that they had', () => {
  const one = packed(withTags('500', '501', '502'))
  const removed = one.remove(new Set([one.at(2), one.at(0), field('501   $ax')]))
  expect([removed.map(({ tag }) => tag), one.tags]).toEqual([['500', '502'], ['501']])
})

test('a list of fields is removed, and an empty list removes nothing', () => {
  const one = packed(record('500   $ax', '907   $ax', '999 damaged'))
  expect([one.remove([]).length, one.remove(one.getAll('9xx')).length, one.tags]).toEqual([0, 2, ['500']])
})

test('sort is stable', () => {
  const make = () => packed(record('FMT BK', '650  0$aB', '245 00$aT', '650  0$aA', '001 x', '600 10$aC'))
  expect(lines(packed(make().sort()))).toEqual(['001 x', '245 00$aT', '600 10$aC', '650  0$aB', '650  0$aA', 'FMT BK'])
  const byHundreds = make().sort((a, b) => a.tag.charCodeAt(0) - b.tag.charCodeAt(0))
  expect(byHundreds.tags).toEqual(['001', '245', '650', '650', '600', 'FMT'])
})
