import { findDuplicates, pairRecords } from '@marc/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { collect, lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const keys = (one) => one.getAll('035').map((field) => field.get('a'))
const withKeys = (id, values) => record(`001 ${id}`, ...values.map((value) => `035   $a${value}`))
const share = (a, b) => keys(a).some((key) => keys(b).includes(key))
const collections = (prefix) =>
  fc
    .array(fc.array(fc.nat(14), { maxLength: 3 }), { maxLength: 12 })
    .map((all) => all.map((values, at) => withKeys(prefix + at, values)))
const SEEDED = { seed: 2709, numRuns: 300 }

/** A record and all that can be reached from it by shared keys, the plain way. */
function groupOf(start, records) {
  const group = new Set([start])
  for (const member of group) for (const other of records) if (share(member, other)) group.add(other)
  return records.filter((one) => group.has(one))
}

test('of each group of duplicates the highest is kept, and of equals the first', () =>
  fc.assert(
    fc.asyncProperty(collections('r'), async (records) => {
      const rank = (one) => one.fields.length
      const bestOf = (group) => group.reduce((best, one) => (rank(one) > rank(best) ? one : best))
      expect(await collect(findDuplicates(records, { keys, rank }))).toEqual(
        records.map((one) => ({ record: one, isDuplicate: bestOf(groupOf(one, records)) !== one })),
      )
    }),
    SEEDED,
  ))

test('two records are paired only if each is the sole candidate of the other', () =>
  fc.assert(
    fc.asyncProperty(collections('b'), collections('i'), async (bases, incomings) => {
      const candidates = (one, others) => others.filter((other) => share(one, other))
      const partnerOf = (base) => {
        const [incoming, second] = candidates(base, incomings)
        return incoming && !second && candidates(incoming, bases).length === 1 ? incoming : undefined
      }
      const left = incomings.filter((one) => !bases.map(partnerOf).includes(one))
      const found = await collect(pairRecords(bases, incomings, { keys }))
      expect(found.map(({ kind, base, incoming }) => [kind, base?.id, incoming?.id])).toEqual([
        ...bases.map((base) => [partnerOf(base) ? 'matched' : 'base-only', base.id, partnerOf(base)?.id]),
        ...left.map((one) => [candidates(one, bases).length ? 'ambiguous' : 'incoming-only', undefined, one.id]),
      ])
    }),
    SEEDED,
  ))

test('a record with no key is a duplicate only of an earlier one that it equals', async () => {
  const records = [record('245 00$aCafé'), record('245 00$aOther'), record('245 00$aCafe\u0301')]
  const found = await collect(findDuplicates(records, { keys, rank: (_, position) => position }))
  expect(found.map(({ isDuplicate }) => isDuplicate)).toEqual([false, false, true])
})

test('records that wait on disk keep their fields and their source, and many keys stay apart', async () => {
  const built = Array.from({ length: 3000 }, (_, at) =>
    withKeys(
      at,
      Array.from({ length: 30 }, (_, key) => `${at % 2500}.${key}`),
    ),
  )
  built[2400] = record('001 irregular', '500   $жé')
  const { records } = readAll(writeAll(built, 'jsonl').bytes, { keepRaw: true })
  const found = await collect(findDuplicates(records, { keys }))
  const described = (one) => `${lines(one)} ${one.source.number} ${one.source.encoding} ${Buffer.from(one.source.raw)}`
  expect(found.map((one) => described(one.record))).toEqual(records.map(described))
  expect(found.map(({ isDuplicate }) => isDuplicate)).toEqual(built.map((_, at) => at >= 2500))
})
