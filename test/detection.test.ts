import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { workbookCodec } from '@marc/csv/xlsx'
import { expect, test } from 'vitest'
import { Plugins } from '../packages/cli/src/plugins.ts'
import { READ_ONLY_FORMATS } from '../tools/src/read-only-formats.ts'
import { dataFiles, needs, shared } from './support/needs.ts'
import { readAll, record, writeAll } from './support/records.ts'
import { sample } from './support/run.ts'

const all = await Plugins.load()
await all.loadAll()
const { registry } = all
const { records: books } = readAll(readFileSync(sample('books.mrc')))

/** What a reader makes of an input, which it looks at in these lengths. */
const verdict = (bytes, from = registry) =>
  [512, 8192, 65536].reduce(
    (found, length) => found ?? from.detect(bytes.subarray(0, length), length < 65536),
    undefined,
  )?.name

/** No order of loading may matter, so the path names the wrong package as well as none. */
async function expectDetected(bytes, name) {
  expect(verdict(bytes)).toBe(name)
  for (const path of ['', 'x.line', 'x.csv']) {
    const some = await Plugins.load()
    await some.loadFor(bytes.subarray(0, 512), path)
    expect(verdict(bytes, some.registry)).toBe(name)
  }
}

function written(records, name, options) {
  if (name === 'tsv') return Buffer.from(String(written(records, 'csv')).replace(/(?<=["\w]),(?=["\d])/g, '\t'))
  const workbook = name === 'xlsx' && workbookCodec({ names: ['001'], row: ({ id }) => [id] })
  return writeAll(records, workbook || READ_ONLY_FORMATS.get(name) || name, { registry, ...options }).bytes
}

const names = registry.codecs.filter(({ decoder }) => decoder).map(({ name }) => name)

test.each(names)('%s is detected, whichever formats are loaded, and no other package is sure of it', async (name) => {
  for (const pretty of [false, true]) await expectDetected(written(books, name, { pretty }), name)
})

const QUOTES = [
  '<record><leader>x</leader><controlfield tag="001">',
  '<r><c001>x</c001>',
  '<oai_marc><fixfield id="001">',
  '{"varFields":[{"controlfield":[{"anies":',
  '=LDR  00000nam a2200000 i 4500',
  '000000001 LDR   L 00000nam',
  '*** DOCUMENT BOUNDARY ***',
  '001,245',
]

test.each(names.filter((name) => !name.endsWith('_dc')))('%s is still itself if a note quotes another', (name) => {
  // Escaped MARC in XML is how SRU packs a record, so only MARCXML itself can tell such a quotation from a record.
  const quotes = ['turbomarc', 'oai_marc'].includes(name) ? QUOTES.filter((quote) => quote[0] !== '<') : QUOTES
  for (const quote of quotes)
    expect(verdict(written([record('001 ex1', `500   $a${quote}`), ...books], name))).toBe(name)
})

test.each(
  Object.entries({
    'a list of numbers': Array.from({ length: 900 }, (_, at) => 100 + at).join('\n'),
    'a list of control numbers': '000000001\n000000002\n000000003\n',
    'a list of ISBNs': '9780000000002\n9780306406157\n',
    'a table of numbers': '100 200 300\n245 10 500\n650 12 700\n',
    prose: 'Dear colleague,\n\n245 records follow next week, at $5 each.\n100 of them have no leader.\n',
    'an ordinary CSV': 'id,title,price\n001,Tide pools,$5\n002,Locks,$8\n',
    'a CSV of numbers': '100,200,300\n245,250,260\n',
    'an ordinary TSV': 'id\ttitle\n001\tTide pools\n245\tLocks\n',
    'a page': '<!DOCTYPE html>\n<html><body><h1>Not found</h1><pre>\n245 10 $a Tide pools\n</pre></body></html>\n',
    'other JSON': '{"total":1,"entries":[{"id":"1","deleted":false,"leader":"Ana","note":"<b>Hi</b>"}]}',
    'a log': '2024-05-01 10:00:00 INFO 200 GET /bibs\n2024-05-01 10:00:01 INFO 404 GET /items\n',
  }),
)('no format claims %s', (_, text) => expectDetected(Buffer.from(text), undefined))

test('an archive or an unknown head loads every format, since a member may be in any', async () => {
  for (const head of [gzipSync('x'), new Uint8Array()]) {
    const some = await Plugins.load()
    await some.loadFor(head)
    expect(some.registry.codecs.length).toBe(registry.codecs.length)
  }
})

test('no format claims the extension .txt', () => {
  expect(registry.codecs.flatMap(({ extensions = [] }) => extensions)).not.toContain('.txt')
})

needs('../shared')('each real file is in the format of its folder or its extension', async () => {
  const rows = readFileSync(shared('more-data/vendor/expected.tsv'), 'utf8').trim().split('\n').slice(1)
  for (const [file] of rows.map((row) => row.split('\t'))) {
    const [folder] = file.split('/')
    await expectDetected(readFileSync(shared(`more-data/vendor/${file}`)), folder === 'microlif' ? undefined : folder)
  }
  for (const file of dataFiles('', /^(?!schemas|code-lists|corpus).*\.(mrc|mrk|xml)$/)) {
    const expected = { mrc: /iso2709/, mrk: /mrk/, xml: /marcx/ }[file.slice(-3)]
    expect(`${file}: ${verdict(readFileSync(shared(`data/${file}`)))}`.split(': ')[1]).toMatch(expected)
  }
})
