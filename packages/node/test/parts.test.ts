import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { convertFiles, readFile } from '@marc/node'
import { describe, expect, test } from 'vitest'
import { collect, readAll, record, registry, writeAll } from '../../../test/support/records.ts'
import { scratch } from '../../../test/support/run.ts'

const plugins = ['@marc/iso2709', '@marc/xml', '@marc/json', '@marc/mrk', '@marc/marc8', '@marc/codepages']
const many = (count, size) =>
  Array.from({ length: count }, (_, at) => record(`001 id${at}`, `500   $aé${' <record>'.repeat((at * 7) % size)}`))

/** The bytes with a bad byte in place of a stretch, every so often. */
function damaged(bytes, every) {
  const pieces = []
  for (let at = 0; at < bytes.length; at += every) pieces.push(bytes.subarray(at, at + every - 41), Buffer.of(0xff))
  return Buffer.concat(pieces)
}

async function sharded(path, count) {
  const found = []
  for (let index = 1; index <= count; index++)
    found.push(...(await collect(readFile(path, { registry, shard: { index, count }, onProblem() {} }))))
  return found.map((one) => `${one.source.offset} ${one}`)
}

async function converted(input, output, options) {
  const problems = []
  const result = await convertFiles(input, output, {
    plugins,
    onProblem: (problem) => problems.push(problem),
    ...options,
  }).catch((error) => error.message)
  return { result, problems, text: typeof result === 'number' && readFileSync(output, 'latin1') }
}

describe.each(['iso2709', 'jsonl', 'marcxml', 'mrk'])('%s', (format) => {
  test('each record falls in exactly one shard, also in a damaged file', async () => {
    const { bytes } = writeAll(many(40, 30), format, { pretty: true })
    for (const input of [bytes, damaged(bytes, 1999)]) {
      const path = scratch()('input', input)
      const whole = readAll(input).records.map((one) => `${one.source.offset} ${one}`)
      expect(whole.length).toBeGreaterThan(10)
      for (const count of [1, 2, 7, 97]) expect(await sharded(path, count)).toEqual(whole)
    }
  })

  test('threads give the output, problems and numbers of one thread', async () => {
    const path = scratch()
    const input = path('input', damaged(writeAll(many(4000, 200), format).bytes, 100_003))
    const [one, three] = [
      await converted(input, path('1.json'), { jobs: 1 }),
      await converted(input, path('3.json'), { jobs: 3 }),
    ]
    expect(one.problems.length).toBeGreaterThan(5)
    expect(three).toEqual(one)
  })
})

test('a task runs in the threads, sees true record numbers, and fails as on one thread', async () => {
  const path = scratch()
  const input = path('input.gz', gzipSync(writeAll(many(4000, 200), 'iso2709').bytes))
  const module = path(
    'task.mjs',
    `import { threadId } from 'node:worker_threads'
    export default (registry, failAt) => ({ transform(record) {
      if (record.source.number === failAt) throw new Error('failed at ' + record.id)
      record.get('001').value = record.source.number + ' ' + threadId
      return record.source.number % 2 ? record : undefined
    } })`,
  )
  const threadsFor = async (jobs) => {
    const { ids } = readAll(
      Buffer.from((await converted(input, path('out.mrc'), { jobs, task: { module } })).text, 'latin1'),
    )
    expect(ids.map((id) => Number.parseInt(id, 10))).toEqual(Array.from({ length: 2000 }, (_, at) => 2 * at + 1))
    return new Set(ids.map((id) => id.split(' ')[1])).size
  }
  // The calling thread does the tail, and by default all of a small file.
  expect([await threadsFor(2), await threadsFor(undefined)]).toEqual([3, 1])
  expect((await converted(input, path('out.mrc'), { jobs: 2, task: { module, data: 1500 } })).result).toMatch(
    /^record 1500, .* failed: failed at id1499$/,
  )
})

test('records in a comment, and joined documents in two encodings, are read as on one thread', async () => {
  const path = scratch()
  const xml = writeAll(many(900, 200), 'marcxml').text
  const records = xml.slice(xml.indexOf('<record>'), xml.indexOf('</collection>'))
  const commented = xml.replace('</collection>', `<!-- ${records} -->${records}</collection>`)
  const joined = Buffer.concat([Buffer.from(xml), Buffer.from(commented.replace('UTF-8', 'ISO-8859-1'), 'latin1')])
  for (const input of [path('commented', commented), path('joined', joined)]) {
    expect(await converted(input, path('2.jsonl'), { jobs: 2 })).toEqual(
      await converted(input, path('1.jsonl'), { jobs: 1 }),
    )
  }
  const small = path(
    'small',
    `<collection><!-- ${records.slice(0, 3000)} -->${records.slice(0, records.indexOf('\n'))}</collection>`,
  )
  expect(await sharded(small, 9)).toHaveLength(1)
})

test('input that cannot be sharded says why', async () => {
  const path = scratch()
  const text = (format) => writeAll(many(3, 1), format).text
  await expect(sharded(path('a', gzipSync(text('mrk'))), 2)).rejects.toThrow('gzip')
  await expect(sharded(path('b', text('json')), 2)).rejects.toThrow('not one JSON record a line')
  await expect(sharded(path('c', Buffer.from(text('marcxml'), 'utf16le')), 2)).rejects.toThrow('UTF-16')
  await expect(sharded(process.stdin, 2)).rejects.toThrow('stream')
})

test.each([
  ['(record) => record', 'must return { transform }'],
  ['({ transfrom() {} })', 'must return { transform }'],
  ['({ transform: async (record) => record })', /record 1.*001 id0.*cannot be async/],
])('a task of %s is refused', async (task, message) => {
  const path = scratch()
  const module = path('task.mjs', `export default () => ${task}`)
  const input = path('in.mrc', writeAll(many(1, 1), 'iso2709').bytes)
  await expect(convertFiles(input, path('out.mrc'), { plugins, task: { module } })).rejects.toThrow(message)
})

test('what a task counts and reports is the same on any number of threads', async () => {
  const path = scratch()
  const input = path('input', writeAll(many(4000, 200), 'iso2709').bytes)
  const module = path(
    'task.mjs',
    `export default (registry, data, context) => ({ transform(record) {
      context.count('fields', record.tags.length)
      if (record.id.endsWith('999')) context.report({ code: 'odd', action: 'lossy', message: 'Odd' })
      return record
    } })`,
  )
  for (const jobs of [1, 2]) {
    const totals = { fields: 0 }
    const onCount = (name, amount) => (totals[name] += amount)
    const { problems } = await converted(input, path('out.mrc'), { jobs, task: { module }, onCount })
    expect(totals).toEqual({ fields: 8000 })
    expect(problems.map(({ record }) => record)).toEqual([1000, 2000, 3000, 4000])
  }
})
