import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { Registry, read } from '@marc/core'
import { loadPlugins } from '@marc/node'
import { expect } from 'vitest'
import { CORPUS, data, dataFiles, needs, shared } from './support/needs.ts'
import { chunks, collect, readAll, registry, writeAll } from './support/records.ts'
import { bin, marc, scratch, tool } from './support/run.ts'

const corpus = shared(`data/${CORPUS}`)
const test = needs('../shared')
const fieldsOf = (input) => readAll(input).records.map(({ fields }) => fields.join('\n'))

for (const folder of ['cases', 'more-cases']) {
  test(`all the odd files of ../shared/${folder} come out right`, () => {
    expect(String(tool(process.execPath, [shared('check-cases'), shared(folder), process.execPath, bin]))).toMatch(
      /^cases: [1-9]\d* passed, 0 failed/,
    )
  })
}

test("the vendors' files have the records, first 001 and first title that are listed for them", async () => {
  const withExample = new Registry().register(...registry.codecs, ...registry.charsets.slice(1))
  await loadPlugins([fileURLToPath(new URL('../docs/examples/microlif', import.meta.url))], withExample)
  const vendor = (file) => readFileSync(shared(`more-data/vendor/${file}`))
  const [, ...rows] = String(vendor('expected.tsv')).split('\n').filter(Boolean)
  expect(rows.length).toBeGreaterThan(15)
  for (const row of rows) {
    const [file] = row.split('\t')
    const { records, problems } = readAll(vendor(file), { registry: withExample })
    const found = [file, records.length, records[0]?.id, records[0]?.get('245')?.get('a')].join('\t')
    expect([found, problems.filter(({ action }) => action !== 'repaired')]).toEqual([row, []])
  }
})

for (const format of ['marcxml', 'marcxchange', 'json', 'jsonl', 'marchash', 'oclc-json', 'flat-json', 'mrk']) {
  test(`the corpus comes back byte for byte through ${format}`, () => {
    const back = marc(['convert', '--to', 'iso2709'], { input: marc(['convert', corpus, '--to', format]).bytes })
    expect([back.stderr, back.bytes.equals(data(CORPUS))]).toEqual(['', true])
  })
}

test('every record file has as many records as SOURCES.md says: its terminators or its leaders', () => {
  const files = dataFiles('', /^(?!schemas|code-lists).*\.(mrc|mrk|xml)$/)
  expect(files.length).toBeGreaterThan(45)
  for (const file of files) {
    const { records, problems } = readAll(data(file))
    const expected = data(file)
      .toString('latin1')
      .match(/\x1d|^=LDR|<(\w+:)?leader[ >]/gm).length
    expect([file, records.length, problems.filter(({ action }) => action !== 'repaired')]).toEqual([file, expected, []])
  }
})

test('real files give the same records in chunks of any size, down to one byte', async () => {
  for (const file of [
    'non-latin/irmarc8.marc8.mrc',
    'protocol/sru-alma.xml',
    'mislabelled/marc8-escapes-leader-says-utf8.mrc',
  ]) {
    for (const size of [1, 13, 4099])
      expect(await collect(read(chunks(data(file), size), { registry }))).toEqual(readAll(data(file)).records)
  }
})

test('the .mrk twin equals its binary, but for the line feed that it cannot hold', () => {
  const binary = readAll(data('mrk/aco-princeton.mrc')).records.map(({ fields }) =>
    fields.join('|').replaceAll('\n', ' '),
  )
  expect(readAll(data('mrk/aco-princeton.mrk')).records.map(({ fields }) => fields.join('|'))).toEqual(binary)
})

// The classes of difference in SOURCES.md. Each allows those before it too.
const character = (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16))
const ALLOWANCES = {
  nfc: (text) => text,
  ncr: (text) => text.replace(/&#x([\da-f]+);/gi, character),
  halves: (text) =>
    text
      .replaceAll('\ufe20', '\u0361')
      .replaceAll('\ufe22', '\u0360')
      .replace(/[\ufe21\ufe23]/g, ''),
  'aleph-escape': (text) => text.replace(/\\U\+([\da-f]{4})\\/gi, character),
  'mark-order': (text) => text.normalize('NFD').replace(/\p{M}+/gu, (marks) => [...marks].sort().join('')),
}

function allowing(kind, text) {
  const steps = Object.values(ALLOWANCES).slice(0, Object.keys(ALLOWANCES).indexOf(kind) + 1)
  return steps.reduce((sofar, step) => step(sofar), text).normalize()
}

test("the publisher's MARC-8 equals its UTF-8 twin, within the listed differences", () => {
  const known = readFileSync(shared('data/parallel/known-differences.tsv'), 'utf8').split('\n')
  for (const file of dataFiles('parallel', /marc8/)) {
    const twins = readAll(data(file.replace('marc8', 'utf8'))).records
    for (const [at, text] of fieldsOf(data(file)).entries()) {
      const row = known.find((line) => line.includes(twins[at].id) && line.includes(file.slice(9, -10)))
      const kind = Object.keys(ALLOWANCES).findLast((name) => row?.includes(name)) ?? 'nfc'
      expect(allowing(kind, text)).toBe(allowing(kind, twins[at].fields.join('\n')))
    }
  }
})

needs('../shared', 'xmllint')('our XML passes its schemas', () => {
  const path = scratch()
  for (const [format, schema, file] of [
    ['marcxml', 'MARC21slim', CORPUS],
    ['marcxchange', 'marcxchange-2-0', 'unimarc/fnsp-serials-400.utf8.mrc'],
  ]) {
    marc(['convert', shared(`data/${file}`), '--to', format, '-o', path('out')])
    expect(() =>
      tool('xmllint', [
        '--nonet',
        '--noout',
        '--stream',
        '--schema',
        shared(`data/schemas/${schema}.xsd`),
        path('out'),
      ]),
    ).not.toThrow()
  }
})

needs('../shared', 'yaz')('yaz reads our output and we read its, to the same records', () => {
  const path = scratch()
  const same = (bytes) => expect(bytes.equals(data(CORPUS))).toBe(true)
  for (const [ours, theirs] of [
    ['marcxml', 'marcxml'],
    ['marcxchange', 'marcxchange'],
    ['turbomarc', 'turbomarc'],
    ['iso2709', 'marc'],
  ]) {
    marc(['convert', corpus, '--to', ours, '-o', path('out')])
    same(tool('yaz-marcdump', ['-i', theirs, '-o', 'marc', path('out')]))
  }
  for (const format of ['marcxml', 'json'])
    same(marc(['convert', '--to', 'iso2709'], { input: tool('yaz-marcdump', ['-o', format, corpus]) }).bytes)
  // yaz reads one JSON record a file.
  const { records } = readAll(data('non-latin/loc-30.utf8.mrc'))
  const files = records.map((one, at) => path(`${at}.json`, writeAll(one, 'json').bytes))
  expect(fieldsOf(tool('yaz-marcdump', ['-i', 'json', '-o', 'marc', ...files]))).toEqual(
    records.map(({ fields }) => fields.join('\n')),
  )
})

needs('../shared', 'yaz')('yaz decodes our MARC-8 back to the same text', () => {
  // A pair of half marks and the old alif are written as MARC-8's own codes, which read back in their newer forms.
  const comparable = (text) => ALLOWANCES.halves(text).replaceAll('\u02be', '\u02bc').normalize()
  for (const file of [CORPUS, ...dataFiles('non-latin', /utf8|xml/)]) {
    const { records } = readAll(data(file))
    // yaz takes a subfield code for one byte, so records with wider ones are left out.
    const sound = records.filter((one) => !one.structuralErrors().length)
    const { bytes, problems } = writeAll(sound, 'iso2709', { encoding: 'marc8' })
    const decoded = tool('yaz-marcdump', [
      '-f',
      'marc8',
      '-t',
      'utf8',
      '-l',
      '9=97',
      '-o',
      'marc',
      scratch()('marc8.mrc', bytes),
    ])
    const expected = sound.map(({ fields }) => comparable(fields.join('\n')))
    expect(problems).toEqual([])
    expect(fieldsOf(decoded).map(ALLOWANCES.ncr).map(comparable)).toEqual(expected)
    expect(fieldsOf(bytes).map(comparable)).toEqual(expected)
  }
})

needs('../shared', 'Catmandu')('Catmandu and we exchange flat arrays', () => {
  const source = data('non-latin/loc-30.utf8.mrc')
  const theirs = tool('catmandu', ['convert', 'MARC', 'to', 'JSON'], { input: source })
  const back = tool('catmandu', ['convert', 'JSON', '--line_delimited', '1', 'to', 'MARC', '--type', 'XML'], {
    input: writeAll(readAll(source).records, 'flat-json').bytes,
  })
  for (const input of [theirs, back]) expect(fieldsOf(input)).toEqual(fieldsOf(source))
})
