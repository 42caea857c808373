import { RecordReader } from '@marc/core/codec'
import { iso2709 } from '@marc/iso2709'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chunks, latin1, lines, registry } from '../../../test/support/records.ts'
import { damaged, FAULTS, insert, patch, remove } from './damage.ts'

const FIELDS = ['008 240101s2024    xx', '245 10\x1faCaf\xc3\xa9 tables\x1fcRuiz', '852   \x1fp31972208755424']
const numbered = (id, ...faults) => damaged([`001 ${id}`, ...FIELDS], ...faults)

const byte = fc.oneof(fc.constantFrom(...'\x1d\x1e\x1f\n\0 029'), fc.nat(255).map(String.fromCharCode))
const CHANGES = [
  (text, at, bytes) => patch(text, at, bytes),
  (text, at, bytes) => insert(text, at, bytes),
  (text, at, bytes) => remove(text, at, bytes.length),
  (text, at) => text.slice(0, at),
  (text, at) => text.slice(at),
]
const change = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(), fc.string({ unit: byte, minLength: 1, maxLength: 6 }))
const fault = fc.constantFrom(...Object.values(FAULTS).flatMap(Object.values))
const broken = fc
  .tuple(fc.array(fault, { maxLength: 2 }), fc.array(change, { maxLength: 2 }))
  .map(([faults, changes]) =>
    changes.reduce(
      (text, [apply, at, bytes]) => apply(text, at % (text.length + 1), bytes),
      numbered('odd', ...faults),
    ),
  )
const file = fc
  .array(fc.oneof(broken, fc.constant(numbered('sound'))), { maxLength: 5 })
  .map((records) => latin1(numbered('first') + records.join('')))

/** Reads parts one after another, each in chunks of this size, as shards and threads do. */
function outcome(bytes, { cuts = [], size = bytes.length } = {}) {
  const found = { records: [], problems: [] }
  let number = 0
  for (const [index, offset] of [0, ...cuts].entries()) {
    const options = {
      registry,
      format: iso2709,
      encoding: 'utf-8',
      onProblem: (problem) => found.problems.push(problem),
    }
    const reader = new RecordReader(
      options,
      cuts.length ? { head: bytes, offset, last: index === cuts.length } : undefined,
    )
    reader.number = number
    for (const chunk of chunks(bytes.subarray(offset, cuts[index]), size)) reader.push(chunk)
    reader.push()
    for (let record = reader.take(); record; record = reader.take()) {
      found.records.push({
        leader: record.leader,
        lines: lines(record),
        source: record.source,
        problems: record.problems.length,
      })
    }
    number = reader.number
  }
  return found
}

test('damage to one record never changes its neighbours', () => {
  const [before, after] = [numbered('before'), numbered('after')]
  const content = ({ leader, lines, problems }) => ({ leader, lines, problems })
  const expected = outcome(latin1(before + after)).records.map(content)
  const property = fc.property(broken, (odd) => {
    const { records } = outcome(latin1(before + odd + after))
    expect([records[0], records.at(-1)].map(content)).toEqual(expected)
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test('records and problems are the same for any chunking', () => {
  const property = fc.property(file, fc.integer({ min: 1, max: 200 }), (bytes, size) => {
    expect(outcome(bytes, { size })).toEqual(outcome(bytes))
  })
  fc.assert(property, { seed: 1, numRuns: 400 })
})

test('records and problems are the same when the file is read in parts', () => {
  const property = fc.property(file, (bytes) => {
    const search = iso2709.boundaries(bytes)
    const cuts = [...new Set(Array.from(bytes, (_, from) => search(bytes, from)))].filter((at) => at > 0)
    expect(outcome(bytes, { cuts })).toEqual(outcome(bytes))
  })
  fc.assert(property, { seed: 1, numRuns: 400 })
})
