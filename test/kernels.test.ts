import { parse } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { jsonl } from '@marc/json'
import { expect, test } from 'vitest'
import { countByKernel, expectSameAsCareful, outcomeOfConverting, outcomeOfReading } from './support/kernels.ts'
import { data, dataFiles, needs } from './support/needs.ts'
import { readAll, record, writeAll } from './support/records.ts'

const FORMATS = ['iso2709', 'marcxml', 'marcxchange', 'json', 'jsonl']
const plain = (id) => record(`001 ${id}`, '245 00$aÉcluses & "ponts"')

test.each(FORMATS)('runs from %s keep their place among records that are declined', (from) => {
  const blankScheme = plain(3).setLeaderPositions(9, ' ')
  const records = [
    plain(1),
    record('001 2', '245 00$a\x01'),
    blankScheme,
    plain(4),
    record('FMT BK'),
    plain(6),
    plain(7),
  ]
  const { bytes } = writeAll(records, from)
  for (const size of [97, 1 << 16]) {
    for (const format of FORMATS) expectSameAsCareful(() => outcomeOfConverting(bytes, {}, { format }, size))
    expectSameAsCareful(() => outcomeOfReading(bytes, { keepRaw: true }, size))
    expectSameAsCareful(() => outcomeOfReading(bytes, { maxRecordBytes: 80 }, size))
  }
})

test('a plugin that wraps one of our decoders or encoders still sees every record', () => {
  const renumbered = (one) => Object.assign(one, { fields: plain(`x${one.id}`).fields })
  const reading = {
    ...iso2709,
    decoder: (context) =>
      iso2709.decoder({ ...context, record: (at, raw, build) => context.record(at, raw, () => renumbered(build())) }),
  }
  const writing = { ...jsonl, encoder: (context) => ({ ...jsonl.encoder(context), encode: ({ id }) => `<${id}>` }) }
  const { bytes } = writeAll([plain(1), plain(2)], iso2709)
  expect(readAll(bytes, { format: reading }).ids).toEqual(['x1', 'x2'])
  expect(JSON.parse(outcomeOfConverting(bytes, {}, { format: writing }))[0]).toBe('<1><2>')
})

test('a decoder may use the same kernel while it delivers', () => {
  const inner = writeAll([plain('inner')], iso2709).bytes
  const readInner = () => parse(inner, { format: iso2709 })
  const format = {
    ...iso2709,
    decoder: (context) => iso2709.decoder({ ...context, record: (...args) => readInner() && context.record(...args) }),
  }
  expect(readAll(writeAll([plain(1), plain(2)], iso2709).bytes, { format }).ids).toEqual(['1', '2'])
})

needs('../shared')('the kernels agree with the careful way on real files', () => {
  const files = dataFiles('', /\.(mrc|xml|json|jsonl)$/)
    .map(data)
    .filter(({ length }) => length < 200_000)
  expect(files.length).toBeGreaterThan(20)
  for (const [index, bytes] of files.entries()) {
    const format = FORMATS[index % FORMATS.length]
    expectSameAsCareful(() => outcomeOfReading(bytes, {}) + outcomeOfConverting(bytes, {}, { format }))
  }
})

needs('../shared')('and read nearly all real records, non-Latin and UNIMARC ones too', () => {
  for (const folder of ['non-latin', 'unimarc']) {
    const files = dataFiles(folder, /\.mrc$/).map(data)
    let records = 0
    const byKernel = countByKernel('read', () => {
      for (const bytes of files) records += readAll(bytes).records.length
    })
    expect(byKernel / records).toBeGreaterThan(0.95)
  }
})
