// The verdict, the text and the problems do not depend on how an input is cut.
import { writeFileSync } from 'node:fs'
import { read } from '@marc/core'
import { Sampler } from '@marc/core/codec'
import { readFile } from '@marc/node'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CHINESE, fileOf, LAYOUTS, notesOf, ROMANISED, RUSSIAN, WESTERN } from './support/encoded.ts'
import { chunks, collect, readAll, registry } from './support/records.ts'
import { marc, scratch } from './support/run.ts'

const TEXTS = [
  [WESTERN, 'windows-1252'],
  [WESTERN.slice(0, 2), 'windows-1252'],
  [ROMANISED, 'marc8'],
  [RUSSIAN, 'koi8-r'],
  [CHINESE, 'gbk'],
  [CHINESE.slice(1, 2), 'gbk'],
  [[...CHINESE, ...WESTERN, '𠮷'], 'utf-8'],
]
const padding = (kilobytes) => [Array(Math.ceil(kilobytes / 8)).fill('x'.repeat(8000)), 'utf-8']

/** Runs of records in several encodings, with so much ASCII among them. */
const files = (...kilobytes) =>
  fc
    .tuple(
      fc.constantFrom(...['MARC 21 labelled MARC-8', 'MARC 21 labelled UTF-8', '.mrk labelled MARC-8', 'JSON']),
      fc.array(fc.constantFrom(...TEXTS, ...kilobytes.map(padding)), { minLength: 2, maxLength: 6 }),
    )
    .map(([layout, runs]) => Buffer.concat(runs.map(([notes, encoding]) => fileOf(notes, encoding, LAYOUTS[layout]))))

/** Shards number their records from 1, so offsets are compared. */
const outcome = (records, problems) => ({
  notes: notesOf(records).map((note) => note.slice(0, 40)),
  encodings: records.map(({ source }) => source.encoding),
  problems: problems.map(({ offset, code, message }) => [offset, code, message]),
})

async function outcomeOf(reading) {
  const problems = []
  const records = await reading({ registry, onProblem: (problem) => problems.push(problem) })
  return outcome(records, problems)
}

function whole(file) {
  const { records, problems } = readAll(file)
  return outcome(records, problems)
}

test('the sampler passes on every byte, and takes the same sample, for any chunking', () => {
  const run = (file, size) => {
    const sampler = new Sampler()
    const passed = Array.from(chunks(file, size), (chunk) => Buffer.from(sampler.push(chunk)))
    return [Buffer.concat([...passed, sampler.end()]).equals(file), sampler.sample]
  }
  const property = fc.property(files(1), fc.integer({ min: 1, max: 700 }), (file, size) => {
    expect(run(file, size)).toEqual([true, run(file, file.length)[1]])
  })
  fc.assert(property, { seed: 12, numRuns: 200 })
})

test('any chunking reads the same', async () => {
  const property = fc.asyncProperty(files(1), fc.integer({ min: 1, max: 900 }), async (file, size) => {
    expect(await outcomeOf((options) => collect(read(chunks(file, size), options)))).toEqual(whole(file))
  })
  await fc.assert(property, { seed: 12, numRuns: 60 })
})

test('shards read what the whole file does', async () => {
  const path = scratch()('in')
  const property = fc.asyncProperty(files(70, 1100), fc.integer({ min: 2, max: 7 }), async (file, count) => {
    writeFileSync(path, file)
    const inShards = async (options) => {
      const records = []
      for (let index = 1; index <= count; index++)
        records.push(...(await collect(readFile(path, { ...options, shard: { index, count } }))))
      return records
    }
    expect(await outcomeOf(inShards)).toEqual(whole(file))
  })
  await fc.assert(property, { seed: 12, numRuns: 40 })
})

test('threads, shards and a pipe follow a sample that lies far into the file', () => {
  // On their own, the last two records would be taken for MARC-8.
  const runs = [padding(1500), TEXTS[0], padding(1500), TEXTS[1], padding(700), TEXTS[1]]
  const file = Buffer.concat(runs.map(([notes, encoding]) => fileOf(notes, encoding)))
  const path = scratch()('in.mrc', file)
  const convert = (args, options?) => marc(['convert', '--to', 'mrk', ...args], options)
  const one = convert([path, '--jobs', '1'])
  expect(one.stdout.match(/Pérez/g)).toHaveLength(3)
  expect(convert([path, '--jobs', '2'])).toMatchObject({ stdout: one.stdout, stderr: one.stderr })
  expect(convert(['--jobs', '2'], { input: file }).stdout).toBe(one.stdout)
  const shards = ['1/2', '2/2'].map((shard) => convert([path, '--jobs', '2', '--shard', shard]).stdout)
  expect(shards.join('')).toBe(one.stdout)
})
