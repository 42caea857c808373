// The figures in docs/guide/encodings.md. None of these files is among those that the table was counted from.
import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { inEncoding } from './support/encoded.ts'
import { CORPUS, data, dataFiles, needs, shared } from './support/needs.ts'
import { iso, latin1, readAll } from './support/records.ts'

const FILES = [
  CORPUS,
  'unimarc/fnsp-serials-400.utf8.mrc',
  'holdings/zdb.utf8.mrc',
  'authority/gnd.utf8.mrc',
  'authority/loc-namemrc.xml',
  'authority/loc-subjmrc.xml',
  'marcxml/lc-dataset-british_library.xml',
  'marcxml/lc-dataset-nlm.xml',
  'marcxml/lc-dataset-oclc.xml',
  'non-latin/aco-arabic-2.utf8.mrc',
  'non-latin/lc-dataset-princeton.xml',
  'parallel/lawlib.utf8.mrc',
  'protocol/oaipmh-bibsys.xml',
  'protocol/sru-bibsys.xml',
]

/** Words that were read in the wrong encoding before they were published. Their bytes are truly not what they say. */
const GARBLED = /Nguyã|Maptavad|\(1\)\u0328/

const valuesOf = (record) =>
  record.fields.flatMap(({ subfields = [] }) => subfields.map(({ value }) => value.normalize()))
const isAscii = (text) => !/[^\0-\x7f]/.test(text)

let sources: string[][][] | undefined
/** For each file and each of its records, the values that have more than ASCII. */
function realValues() {
  sources ??= FILES.map((path) =>
    readAll(data(path))
      .records.map((record) => valuesOf(record).filter((value) => !isAscii(value)))
      .filter((values) => values.length && !GARBLED.test(values.join())),
  )
  return sources
}

/** Saves the records with a blank leader/09, in files of so many, and compares what is detected with the truth. */
function measure(encoding, recordsPerFile) {
  const figures = { records: 0, misread: 0, misreadInSilence: 0, reported: 0 }
  const save = (values) =>
    iso(['008 x', ...values.map((value) => `500   $a${value.replaceAll('$', ' ')}`)], { scheme: ' ' })
  for (const source of realValues()) {
    const saved = source
      .map((values) => save(values.map((value) => inEncoding(value, encoding))))
      .filter((bytes) => !isAscii(bytes))
    for (let start = 0; start < saved.length; start += recordsPerFile) {
      const file = latin1(saved.slice(start, start + recordsPerFile).join(''))
      const truth = readAll(file, { encoding }).records
      const { records, problems } = readAll(file)
      const reported = new Set(problems.map(({ record }) => record))
      for (const [index, record] of records.entries()) {
        const isMisread = !record.equals(truth[index])
        figures.records++
        figures.misread += +isMisread
        figures.misreadInSilence += +(isMisread && !reported.has(index + 1))
        figures.reported += +reported.has(index + 1)
      }
    }
  }
  console.log(encoding, recordsPerFile, figures)
  return figures
}

needs('../shared')('in Windows-1252 files, at most 1 record in 500 is misread, and none in silence', () => {
  const { records, misread, misreadInSilence } = measure('windows-1252', Number.POSITIVE_INFINITY)
  expect(records).toBeGreaterThan(1500)
  expect(misread).toBeLessThanOrEqual(records / 500)
  expect(misreadInSilence).toBe(0)
})

needs('../shared')('a few Windows-1252 records are mostly read rightly, and nearly always reported if not', () => {
  for (const recordsPerFile of [1, 3]) {
    const { records, misread, misreadInSilence } = measure('windows-1252', recordsPerFile)
    expect(misread).toBeLessThanOrEqual(records / 15 / recordsPerFile)
    expect(misreadInSilence).toBeLessThanOrEqual(records / 500)
  }
})

needs('../shared')('MARC-8 is not overruled, in whole files or in lone records, and is seldom doubted', () => {
  for (const recordsPerFile of [Number.POSITIVE_INFINITY, 1]) {
    const { records, misread, reported } = measure('marc8', recordsPerFile)
    expect([records > 3000, misread]).toEqual([true, 0])
    expect(reported).toBeLessThanOrEqual(records / 50)
  }
})

needs('../shared')("publishers' own MARC-8 files are not overruled", () => {
  for (const path of [...dataFiles('parallel', /marc8/), 'non-latin/irmarc8.marc8.mrc']) {
    const encodings = readAll(data(path)).records.map(({ source }) => source.encoding)
    expect(new Set(encodings), path).toEqual(new Set(['marc8']))
  }
})

needs('../shared')('real Russian records are read rightly in any of their code pages, under a false label', () => {
  const koi8 = readFileSync(shared('more-data/unimarc/rusmarc-declares-0102-is-koi8r.mrc'))
  const text = new TextDecoder('koi8-r').decode(koi8).replaceAll('rusy0102', 'rusy0103')
  for (const encoding of ['koi8-r', 'windows-1251', 'cp866']) {
    const { records } = readAll(latin1(inEncoding(text, encoding)))
    expect(records.map(({ source }) => source.encoding)).toEqual(Array(20).fill(encoding))
  }
})
