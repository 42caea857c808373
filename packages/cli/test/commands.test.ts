import { openSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { iso, readAll, record, writeAll } from '../../../test/support/records.ts'
import { jsonLines, marc, sample, scratch } from '../../../test/support/run.ts'

const books = sample('books.mrc')
const asInput = (...records) => ({ input: writeAll(records, 'jsonl').bytes })

test('convert takes the format from the extension, and can normalise and write MARC-8', () => {
  const path = scratch()
  marc(['convert', books, '-o', path('a.xml'), '--normalize', 'nfd'])
  marc(['convert', books, '-o', path('a.jsonl')])
  expect(['a.xml', 'a.jsonl'].map((name) => readAll(readFileSync(path(name))).records[0].source.format)).toEqual([
    'marcxml',
    'jsonl',
  ])
  expect(readFileSync(path('a.xml'), 'utf8')).toContain('<subfield code="a">Lefe\u0300vre, Zoe\u0301.')
  expect(marc(['convert', books, '--to', 'iso2709', '--to-encoding', 'marc8']).bytes.toString('latin1')).toContain(
    'Lef\xe1evre, Zo\xe2e.',
  )
})

test('show prints no control character, and can name the fields', () => {
  const input = iso(['001 a\x1b[2J\x07', '245 1 $aT\u009b']).replace(/^\d+/, '00000')
  expect(marc(['show', '-q'], { input }).stdout).toMatch(/^LDR .{24}\n001 a␛\[2J␇\n245 1# \$a T<U\+009B>\n\n$/)
  expect(marc(['show', books, '--labels']).stdout).toMatch(/245 Title Statement +10 \$a Tide pools/)
})

test('extract takes specs in both languages, or rules', () => {
  const args = ['extract', books, '-f', 'title=245a', '-f', 'isbn=020$a', '-f', '650$a{$z=\\Egypt.}']
  expect(jsonLines(marc(args).stdout)[2]).toEqual({
    title: ['Anhār wa-jusūr.', 'أنهار وجسور.'],
    '650$a{$z=\\Egypt.}': ['Rivers'],
  })
  expect(marc([...args.slice(0, 6), '--to', 'csv', '--limit', '1', '--bom']).stdout).toBe(
    '\ufefftitle,isbn\nTide pools :,9780000000002\n',
  )
  expect(jsonLines(marc(['extract', books, '--rules', sample('rules.yaml')]).stdout)[1]).toMatchObject({
    id: 'ex2',
    language: ['French'],
    year: 1998,
  })
})

test('a rule that throws skips its record, with the same words on any number of threads', () => {
  const path = scratch()
  const rules = path(
    'rules.mjs',
    "export default { fields: { n: (record) => record.source.number, isbn: (record) => record.get('020').get('a') } }",
  )
  const input = path('in.mrc', Buffer.concat(Array(1500).fill(readFileSync(books))))
  const [one, two] = ['1', '2'].map((jobs) => marc(['extract', input, '--rules', rules, '--jobs', jobs]))
  expect(one).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/record 3, .*001 ex3: Skipped. The rule "isbn" failed/),
  })
  expect([two.stdout, two.stderr]).toEqual([one.stdout, one.stderr])
})

test('validate and stats add up their batches', () => {
  const four = Buffer.concat([readFileSync(books), writeAll([record('001 a')], 'iso2709').bytes])
  const input = scratch()('in.mrc', Buffer.concat(Array(1000).fill(four)))
  const { status, stdout } = marc(['validate', input, '--jobs', '2', '--to', 'jsonl'])
  const numbers = new Set(jsonLines(stdout).map((finding) => finding.record))
  expect([status, [...numbers]]).toEqual([1, Array.from({ length: 1000 }, (_, at) => 4 * at + 4)])
  const { records, fields } = JSON.parse(marc(['stats', input, '--jobs', '2', '--to', 'json']).stdout)
  expect([records, fields[0]]).toMatchObject([4000, { tag: '001', records: 4000 }])
})

test('validate lists findings and a summary, and fails only on errors', () => {
  expect(marc(['validate', books])).toMatchObject({ status: 0, stdout: '3 records checked, 0 with errors\n' })
  const input = asInput(record('001 a', '440  0$aSeries'))
  expect(marc(['validate'], input)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /record 1, 001 a\n {2}440 warning.*\n {2}245 error[\s\S]* 1 {2}error {3}missing-field/,
    ),
  })
  const { status, stdout } = marc(['validate', '--disable', 'missing-field,missing-008', '--to', 'jsonl'], input)
  expect([status, jsonLines(stdout)]).toMatchObject([0, [{ rule: 'obsolete-field', record: 1, tag: '440' }]])
  expect(
    marc(['validate', books, '--schema', scratch()('s.json', '{"fields":{"020":{"required":true}}}')]).stdout,
  ).toContain('1 with errors')
})

test('stats draws bars within 80 columns, or gives JSON', () => {
  const { stdout } = marc(['stats', books])
  expect(stdout).toMatch(/020 International Standard Book N… +2 +67% +█{16}\n/)
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([])
  expect(JSON.parse(marc(['stats', books, '--to', 'json']).stdout)).toMatchObject({
    records: 3,
    encodings: { 'utf-8': 3 },
    years: { 1998: 1, 2015: 1, 2024: 1 },
  })
})

test('diff works across formats and encodings', () => {
  const path = scratch()
  marc(['convert', books, '-o', path('m8.mrc'), '--to-encoding', 'marc8'])
  expect(marc(['diff', sample('books.xml'), path('m8.mrc')]).stdout).toContain('see --ignore-normalization')
  expect(marc(['diff', sample('books.xml'), path('m8.mrc'), '--ignore-normalization'])).toMatchObject({
    status: 0,
    stdout: '3 same, 0 changed, 0 added, 0 removed\n',
  })
  const edited = path(
    'b.mrk',
    readFileSync(sample('books.mrk'), 'utf8').replace('120 pages', '121 pages').replace('ex3', 'ex4'),
  )
  expect(marc(['diff', books, edited])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^changed ex1\n {2}- 300 ## \$a 120.*\n {2}\+ 300 ## \$a 121.*\nremoved ex3.*\nadded ex4/,
    ),
  })
  expect(
    jsonLines(marc(['diff', books, edited, '--ignore', '3xx', '--to', 'jsonl']).stdout).map(({ kind }) => kind),
  ).toEqual(['removed', 'added'])
})

test("split keeps the input's format, and overwrites only when forced", () => {
  const path = scratch()
  const split = (...flags) => marc(['split', sample('books.xml'), '--size', '2', ...flags], { cwd: path() })
  expect(split().stdout).toBe('books-0001.xml\nbooks-0002.xml\n')
  expect(readdirSync(path()).map((name) => marc(['count', path(name)]).stdout)).toEqual(['2\n', '1\n'])
  expect(split()).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') })
  expect(split('--force').status).toBe(0)
})

test('formats lists names, abilities and URIs', () => {
  expect(marc(['formats']).stdout).toMatch(
    /marcxml +read write .*\n +http:\/\/www.loc.gov\/MARC21\/slim[\s\S]*dc-json +write/,
  )
})

test.each([
  'convert',
  'show',
  'count',
  'extract',
  'validate',
  'stats',
  'split',
  'diff',
  'edit',
  'dedupe',
  'merge',
  'formats',
])('%s has help that fits 80 columns, with examples that run', (command) => {
  const { stdout } = marc([command, '--help'])
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([])
  const path = scratch()
  for (const name of readdirSync(sample(''))) path(name, readFileSync(sample(name)))
  for (const example of stdout.split('Examples:\n')[1].trim().split('\n')) {
    const args = example
      .match(/'[^']*'|\S+/g)
      .slice(1)
      .map((word) => word.replaceAll("'", ''))
    expect(marc(args, { cwd: path() })).toMatchObject({
      status: 0,
      stderr: expect.not.stringMatching(/warning|error/),
    })
  }
})

test('columns that are named by tags keep the order given', () => {
  const rules = scratch()('rules.yaml', 'fields:\n  id: "001"\n  245: 245a\n  100: 100a\n')
  for (const flags of [
    ['-f', 'id=001', '-f', '245=245a', '-f', '100=100a'],
    ['--rules', rules],
  ])
    expect(marc(['extract', books, ...flags, '--to', 'csv']).stdout).toMatch(/^id,245,100\nex1,Tide/)
})

test("a report's format follows the extension too", () => {
  const output = scratch()('stats.json')
  marc(['stats', books, '-o', output])
  expect(JSON.parse(readFileSync(output, 'utf8')).records).toBe(3)
})

needs('Linux')('a file that comes as standard input is not replaced with a record lost', () => {
  const bytes = readFileSync(sample('damaged.mrc'))
  const path = scratch()('damaged.mrc', bytes)
  expect(marc(['convert', '-o', path], { stdio: [openSync(path, 'r'), 'pipe', 'pipe'] }).status).toBe(1)
  expect(readFileSync(path)).toEqual(bytes)
})

test("a user's plugin wins over a format of ours with the same name", () => {
  const source =
    "export const own = { uri: 'urn:example:dc', name: 'dc', encoder: () => ({ encode: (one) => one.id }) }"
  expect(marc(['convert', books, '--plugin', scratch()('own.mjs', source), '--to', 'dc']).stdout).toBe('ex1ex2ex3')
  expect(marc(['convert', books, '--plugin', '@marc/dublincore', '--to', 'oai_dc']).stdout).toContain('<dc:title>Tide')
})
