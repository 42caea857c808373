import { createHash } from 'node:crypto'
import { createReadStream, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { collectFiles, convertFiles } from '@marc/node'
import { expect, onTestFinished, test } from 'vitest'
import { collect, writeAll } from '../../../test/support/records.ts'
import { scratch } from '../../../test/support/run.ts'
import { verdictOn } from '../src/threads/worth.ts'
import { damaged, many, plugins } from './inputs.ts'

const COUNT = 3000
const records = many(COUNT, 200)
const binary = Buffer.from(writeAll(records, 'iso2709').bytes)
const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1)

function optionsFor(jobs, data = {}) {
  const gate = jobs > 1 ? new Int32Array(new SharedArrayBuffer(4)) : undefined
  const module = new URL('./thread-task.mjs', import.meta.url).href
  return { plugins, jobs, task: { module, data: { gate, ...data } } }
}

async function converted(input, jobs, data?) {
  const output = scratch()('out.json')
  const problems = []
  let counted = 0
  const result = await convertFiles(input, output, {
    ...optionsFor(jobs, data),
    onProblem: ({ raw, ...problem }) => problems.push({ ...problem, raw: raw && Buffer.from(raw).toString('latin1') }),
    onCount: (_name, amount) => (counted += amount),
  }).catch((error) => error.message)
  const hash = typeof result === 'number' && createHash('sha256').update(readFileSync(output)).digest('hex')
  return { result, problems, counted, hash }
}

test.each(['iso2709', 'jsonl', 'marcxml', 'mrk'])('threads read damaged %s as one thread does', async (format) => {
  const input = scratch()('input', damaged(writeAll(records, format).bytes.subarray(0, 1_800_000), 100_003))
  const one = await converted(input, 1)
  expect(one.problems.length).toBeGreaterThan(5)
  expect(await converted(input, 3)).toEqual(one)
})

test('a file, gzip and a stream are shared out, and a task sees true numbers in order', async () => {
  const path = scratch()
  const inputs = [path('a.mrc', binary), path('a.gz', gzipSync(binary)), createReadStream(path('a.mrc'))]
  for (const input of inputs) {
    const seen = (await collect(collectFiles(input, { ...optionsFor(2), onProblem() {} }))).flat()
    expect(seen.map(({ number }) => number)).toEqual(upTo(COUNT))
    expect(new Set(seen.map(({ threadId }) => threadId)).size).toBe(2)
  }
})

test('positions run on through the inputs, and by default small files start no thread', async () => {
  const path = scratch()
  const inputs = [path('a.mrc', binary), path('b.mrc', binary)]
  for (const jobs of [2, undefined]) {
    const seen = (await collect(collectFiles(inputs, { ...optionsFor(jobs), onProblem() {} }))).flat()
    expect(seen.map(({ position }) => position)).toEqual(upTo(2 * COUNT))
    expect([seen[COUNT - 1].input, seen[COUNT].input]).toEqual(inputs)
    expect(seen.some(({ threadId }) => threadId)).toBe(jobs === 2)
  }
})

test('a failure comes after all that the records before it gave', async () => {
  const input = scratch()('a.mrc', binary)
  for (const jobs of [1, 2]) {
    const numbers = []
    const reading = async () => {
      for await (const seen of collectFiles(input, { ...optionsFor(jobs, { failAt: 1500 }), onProblem() {} }))
        numbers.push(...seen.map(({ number }) => number))
    }
    await expect(reading()).rejects.toThrow(/^record 1500, .* failed: failed at id1499$/)
    expect(numbers).toEqual(upTo(1499))
  }
})

test('a loss that nobody listens for is thrown', async () => {
  const path = scratch()
  await expect(convertFiles(path('a.mrc', binary), path('out.mrc'), optionsFor(2))).rejects.toThrow(/^record 1000, /)
})

test('the work of a worker that dies is done by the main thread', async () => {
  const { result, problems, counted } = await converted(scratch()('a.mrc', binary), 2, { killsWorker: true })
  expect([result, counted]).toEqual([COUNT * 0.8, COUNT])
  expect(problems.map(({ record }) => record)).toEqual([1000, 2000, 3000])
})

test('no more workers start than the input has batches', async () => {
  let started = 0
  const onWorker = () => started++
  process.on('worker', onWorker)
  onTestFinished(() => process.off('worker', onWorker))
  await converted(scratch()('a.mrc', binary.subarray(0, 1_200_000)), 12, { gate: undefined })
  expect(started).toBe(3)
})

test('records in a comment, and joined documents in two encodings, are read as on one thread', async () => {
  const path = scratch()
  const xml = writeAll(records.slice(0, 600), 'marcxml').text
  const inner = xml.slice(xml.indexOf('<record>'), xml.indexOf('</collection>'))
  const commented = xml.replace('</collection>', `<!-- ${inner} -->${inner}</collection>`)
  const joined = Buffer.concat([Buffer.from(xml), Buffer.from(commented.replace('UTF-8', 'ISO-8859-1'), 'latin1')])
  for (const input of [path('commented', commented), path('joined', joined)])
    expect(await converted(input, 2)).toEqual(await converted(input, 1))
})

test.each([
  ['little work', [1000, 20, 100, 1], 'alone'],
  ['the same work with more cores', [1000, 20, 100, 7], 'workers'],
  ['much light work', [1000, 2, 10_000, 1], 'alone'],
  ['much heavy work, judged from its first batch', [10, 20, 1000, 1], 'too early'],
  ['much heavy work', [1000, 20, 1000, 1], 'workers'],
  ['much heavy work on one core', [1000, 20, 1000, 0], 'alone'],
])('the verdict on %s', (_, measures, verdict) => expect(verdictOn(...measures)).toBe(verdict))
