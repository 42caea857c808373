import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { record, writeAll } from './support/records.ts'
import { marc, scratch } from './support/run.ts'

/** Enough records for several batches of a thread. */
const many = (format, wrap) => wrap(writeAll(record('001 a', `500   $a${'x'.repeat(4000)}`), format).text).repeat(400)
const harvest = `<OAI-PMH><ListRecords>${many('marcxml', (xml) => `<record><header/><metadata>${xml}</metadata></record>`)}`

test.each([
  ['a harvest', harvest],
  ['a JSON wrapper', `{"docs":[\n${many('jsonl', (line) => `${line.trim()},\n`)}`],
])('%s that is cut between records exits 1 with threads, and in the last shard alone', (_, text) => {
  const input = scratch()('input', text)
  const run = (...flags) => marc(['convert', input, '--to', 'jsonl', ...flags])
  const [whole, threads, first, last] = [run(), run('--jobs', '2'), run('--shard', '1/2'), run('--shard', '2/2')]
  expect([whole, threads, first, last].map(({ status }) => status)).toEqual([1, 1, 0, 1])
  expect(whole.stdout.trim().split('\n')).toHaveLength(400)
  expect([threads.stdout, threads.stderr, first.stdout + last.stdout]).toEqual([
    whole.stdout,
    whole.stderr,
    whole.stdout,
  ])
})

test.each(['1', '2'])("a server's error leaves the output alone, with --jobs %s", (jobs) => {
  const path = scratch()
  const page = `${harvest}</ListRecords></OAI-PMH>`
  const input = path('pages.xml', `${page}<OAI-PMH><error code="badResumptionToken"/></OAI-PMH>${page}`)
  const { status, stderr } = marc(['convert', input, '-o', path('out.mrc', 'before'), '--jobs', jobs])
  expect([status, readFileSync(path('out.mrc'), 'utf8')]).toEqual([2, 'before'])
  expect(stderr).toContain('badResumptionToken')
})
