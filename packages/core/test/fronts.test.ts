import { Readable } from 'node:stream'
import { DataField, decodeStream, encodeStream, parse, read, serialize, stringify, write } from '@marc/core'
import { pack } from '@marc/core/codec'
import { iso2709 } from '@marc/iso2709'
import { expect, test, vi } from 'vitest'
import {
  chunks,
  collect,
  iso,
  latin1,
  lines,
  readAll,
  record,
  registry,
  writeAll,
} from '../../../test/support/records.ts'

const text = '=LDR  00000nam a2200000 i 4500\n=001  𝄞\n\n'.repeat(2)
const bytes = Buffer.from(text)
const [good, cut] = [iso(['001 good']), iso(['001 cut', '245 10$aTitle']).slice(0, -6)]

function* reusing() {
  const buffer = new Uint8Array(1)
  for (const byte of bytes) yield buffer.fill(byte)
}

test.each([
  ['bytes', () => bytes],
  ['an ArrayBuffer', () => new Uint8Array(bytes).buffer],
  ['a string', () => text],
  ['halves of surrogate pairs', () => text.split('')],
  ['a Blob', () => new Blob([bytes])],
  ['a web stream', () => new Blob([bytes]).stream()],
  ['a Node stream', () => Readable.from(chunks(bytes, 5))],
  ['one buffer that is reused', reusing],
])('read takes %s', async (_, source) => {
  expect((await collect(read(source(), { registry }))).map(({ id }) => id)).toEqual(['𝄞', '𝄞'])
})

test('the writing fronts agree, and the streams pipe', async () => {
  const options = { registry, format: 'mrk' }
  const records = parse(text, options)
  expect(stringify(records, options)).toBe(text)
  expect(Buffer.concat(await collect(write(records, options)))).toEqual(bytes)
  expect(
    await new Response(
      new Blob([bytes]).stream().pipeThrough(decodeStream({ registry })).pipeThrough(encodeStream(options)),
    ).text(),
  ).toBe(text)
})

test('reading is lazy, and leaving early cancels the source', async () => {
  const cancel = vi.fn()
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(latin1(good)),
    cancel,
  })
  for await (const one of read(endless, { format: iso2709 })) if (one.source.number === 3) break
  expect(cancel).toHaveBeenCalled()
})

test('a kept record outlives its source and holds little of it', () => {
  const source = latin1(good.repeat(50_000))
  const [first] = parse(source, { format: iso2709, keepRaw: true })
  source.fill(0)
  expect([first.id, Buffer.from(first.source.raw).toString()]).toEqual(['good', good])
  expect(pack(parse(good, { format: iso2709 })[0]).bytes.buffer.byteLength).toBeLessThanOrEqual(16384)
})

test('a bad record throws after the good ones, or is reported with its place and bytes', async () => {
  const seen = []
  const reading = async () => {
    for await (const { id } of read(good + cut, { registry })) seen.push(id)
  }
  await expect(reading()).rejects.toMatchObject({
    name: 'MarcError',
    code: 'truncated-record',
    place: { record: 2, offset: good.length, id: 'cut' },
  })
  expect(seen).toEqual(['good'])
  const { ids, problems } = readAll(good + cut + good)
  expect(ids).toEqual(['good', 'good'])
  expect(problems).toMatchObject([{ action: 'skipped', record: 2, raw: new Uint8Array(latin1(cut)) }])
})

test('a repair is listed on the record, and throws only if strict', () => {
  const damaged = iso(['001 a', '245 1$aTitle'])
  expect(parse(damaged, { registry })[0].problems).toMatchObject([
    { code: 'bad-indicator', action: 'repaired', record: 1, id: 'a', tag: '245' },
  ])
  expect(() => readAll(damaged, { strict: true })).toThrow('record 1, byte 0, 001 a, field 245: ')
})

test('a loss throws, or is reported and written', () => {
  const bell = record('001 a', '500   $aBell\x07')
  expect(() => serialize(bell, { registry, format: 'marcxml' })).toThrow('U+0007')
  expect(writeAll(bell, 'marcxml')).toMatchObject({
    problems: [{ action: 'lossy', tag: '500' }],
    text: expect.stringContaining('>Bell<'),
  })
})

test('normalising is asked for, and leaves the record alone', () => {
  const one = record().append(new DataField('245', '0', '0', [['a', 'e\u0301']]))
  expect(lines(readAll(writeAll(one, 'json', { normalize: 'NFC' }).bytes).records[0])).toEqual(['245 00$aé'])
  expect(lines(readAll(writeAll(one, 'json').bytes).records[0])).toEqual(['245 00$ae\u0301'])
})

test('input that is not MARC and options that cannot be met are refused', () => {
  expect(() => readAll('Dear colleague')).toThrow(/not MARC.*Dear colleague/)
  expect(() => readAll('Dear colleague', { format: 'iso2709' })).toThrow('not MARC')
  expect(() => readAll(good, { format: 'dc-json' })).toThrow('cannot be read')
  expect(() => writeAll([], 'marcxml', { encoding: 'marc8' })).toThrow('marcxml cannot be written in marc8')
  expect(readAll('\ufeff \r\n').records).toEqual([])
})

test.each([2024, undefined])('a value of %s skips its record by name', (value) => {
  const odd = record('001 odd').append(new DataField('590').append('a', value))
  for (const format of ['iso2709', 'marcxml', 'jsonl', 'mrk']) {
    const { bytes, problems } = writeAll([odd, record('001 next')], format)
    expect(problems).toMatchObject([{ code: 'bad-record', id: 'odd', tag: '590' }])
    expect(readAll(bytes).ids).toEqual(['next'])
  }
})
