import assert from 'node:assert'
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
