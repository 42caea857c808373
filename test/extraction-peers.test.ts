import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { DuckDBInstance } from '@duckdb/node-api'
import { extract } from '@marc/extract'
import { loadRules } from '@marc/extract/node'
import { macros } from '@marc/marc21'
import { expect } from 'vitest'
import { CORPUS, data, dataFiles, needs, shared } from './support/needs.ts'
import { readAll, writeAll } from './support/records.ts'
import { jsonLines, marc, scratch, tool } from './support/run.ts'

const words = (text) => text.split(/[\s,;:/.[\]]+/).filter(Boolean)
const numericValues = (record) => extract(record, '1xx0123456789:24x0123456789', { separator: null })
const withoutStops = (values) => [...new Set(values.map((value) => value.replace(/\. */g, '')))]

/** traject may cut between a letter and its mark, where we keep the letter. */
const keepsLetter = ([ours], [theirs]) => /^\p{M}/u.test(theirs) && ours.slice(1) === theirs

/** For each macro that traject gets wrong, a check that the listed correction accounts for the difference. */
const CORRECTIONS = {
  // Our key is traject's less the numeric subfields, and less the non-filing characters that those used up.
  author_sort: ([ours], [theirs], record) =>
    numericValues(record).length > 0 &&
    words(ours).every((word) => theirs.includes(word)) &&
    words(theirs).every(
      (word) =>
        ours.includes(word) ||
        numericValues(record).some((value) => value.includes(word)) ||
        words(ours).some((own) => word.endsWith(own)) ||
        extract(record, '24xa').some((title) => title.slice(0, 9).includes(word)),
    ),
  title_sort: keepsLetter,
  title_filing: (ours, theirs, record) =>
    record.getAll(['245', '880']).some(({ subfields, ind2 }) => subfields[0].code === '6' && ind2 > '0') &&
    theirs.every((title) => ours.includes(title)) &&
    ours.every((title) => theirs.some((full) => full.endsWith(title) && full.length - title.length <= 9)),
  lcsh: (ours, theirs) => String(ours) === String(theirs.map((heading) => heading.replace(/^ /, ''))),
  geo: (ours, theirs) => String(withoutStops(ours)) === String(withoutStops(theirs)),
  // traject's list is newer than the Library of Congress file that ours is made from.
  language: (ours, theirs) => String(ours) === String(theirs.filter((name) => name !== 'Bouyei')),
}

for (const name of ['gpo-12000', 'aco-arabic', 'lc-dataset-oclc', 'loc-30', 'psu-880']) {
  needs('../shared')(`${name} gives traject's values, except where a correction explains it`, async () => {
    const map = await loadRules(shared('traject/rules.yaml'), { macros })
    const expected = jsonLines(gunzipSync(readFileSync(shared(`traject/expected/${name}.jsonl.gz`))))
    const { records } = readAll(data(dataFiles('', new RegExp(`/${name}\\.`))[0]))
    const unexplained = records.flatMap((record, at) => {
      const document = map(record)
      return map.names.flatMap((field) => {
        const [ours, theirs] = [document[field] ?? [], expected[at][field] ?? []]
        return JSON.stringify(ours) === JSON.stringify(theirs) || CORRECTIONS[field]?.(ours, theirs, record)
          ? []
          : { at, field, ours, theirs }
      })
    })
    expect([records.length, unexplained]).toEqual([expected.length, []])
  })
}

const SPECS = [
  '001',
  '008/35-37',
  'LDR/6-7',
  '007/#',
  '245$a',
  '245$a$b',
  '245$c$a',
  '245$a/0-4',
  '245$a/#-2',
  '300$a-c',
  '245^2',
  '650[0]$a',
  '650[#]$a',
  '650[1-2]$x',
  '650$x[0]',
  '6..$a',
  '880$6',
  '650$a{^2=\\0}',
  '650$a{$x}',
  '650$a{!$x}',
  '650$a{$x~\\History}',
  '650$a{$x|$z}',
  '650$a{$v}{$x}',
  '245$a{100$a}',
  '260$c{LDR/6=\\a}',
]

// Left out: further braces after one with a `|`. The specification joins braces by "and"; Catmandu ignores them there.
needs('../shared', 'Catmandu')('MARCspec gives what Catmandu gives on real records', () => {
  const records = [
    ...readAll(data('non-latin/loc-30.utf8.mrc')).records,
    ...readAll(data(CORPUS)).records.filter((_, at) => at % 60 === 0),
  ]
  const fixes = SPECS.map((spec, at) => `marc_spec('${spec}', f${at}, split:1)`).join('\n')
  const theirs = jsonLines(
    tool('catmandu', ['convert', 'MARC', '--fix', scratch()('fix', fixes), 'to', 'JSON', '--line_delimited', '1'], {
      input: writeAll(records, 'iso2709').bytes,
    }),
  )
  const differing = SPECS.flatMap((spec, index) =>
    records
      .map((record, at) => ({
        spec,
        ours: extract(record, `marcspec(${spec})`, { allowDuplicates: true }),
        theirs: theirs[at][`f${index}`] ?? [],
      }))
      .filter(({ ours, theirs }) => JSON.stringify(ours) !== JSON.stringify(theirs))
      .slice(0, 1),
  )
  expect(differing).toEqual([])
})

needs('../shared')('DuckDB loads our CSV and JSON lines to the same values', async () => {
  const path = scratch()
  const specs = { id: '001', title: '245ab', subject: '650a', note: '500a' }
  const flags = [
    'extract',
    shared(`data/${CORPUS}`),
    ...Object.entries(specs).flatMap((pair) => ['-f', pair.join('=')]),
    '--allow-formulas',
  ]
  for (const name of ['a.csv', 'a.tsv', 'a.jsonl']) marc([...flags, '-o', path(name)])
  const connection = await (
    await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })
  ).connect()
  const rows = async (sql) => (await connection.runAndReadAll(sql)).getRowsJson()
  const expected = readAll(data(CORPUS)).records.map((record) =>
    Object.values(specs).map((spec) => extract(record, spec)),
  )
  expect(await rows(`SELECT id, title, subject, note FROM '${path('a.jsonl')}'`)).toEqual(
    expected.map((row) => row.map((values) => (values.length ? values : null))),
  )
  for (const name of ['a.csv', 'a.tsv']) {
    expect(await rows(`FROM read_csv('${path(name)}', all_varchar = true)`)).toEqual(
      expected.map((row) => row.map((values) => values.join('|') || null)),
    )
  }
})
