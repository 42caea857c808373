import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CORPUS, data, needs, shared } from '../../../test/support/needs.ts'
import { lines, readAll, record, writeAll } from '../../../test/support/records.ts'
import { bin, jsonLines, marc, scratch, tool } from '../../../test/support/run.ts'

const binary = (...records) => writeAll(records, 'iso2709').bytes
const idsIn = (path) => readAll(readFileSync(path)).ids.join()
const book = (id, isbn, ...more) => record(`001 ${id}`, ...(isbn ? [`020   $a${isbn}`] : []), ...more)

const duplicated = [
  book('a', '0306406152', '005 20200101'),
  book('newest', '978-0-306-40615-7', '005 20240101'),
  book('other', '080442957X'),
  book('fullest', '9780306406157 (pbk.)', '500   $a1', '500   $a2'),
  book('z', '0-306-40615-2'),
  book('keyless'),
  book('keyless'),
]

test.each([
  ['first', 'a,other,keyless', 'newest,fullest,z,keyless'],
  ['last', 'other,z,keyless', 'a,newest,fullest,keyless'],
  ['newest', 'newest,other,keyless', 'a,fullest,z,keyless'],
  ['fullest', 'other,fullest,keyless', 'a,newest,z,keyless'],
])('dedupe in place keeps the %s, and writes the rest beside it', (keep, kept, dropped) => {
  const path = scratch()
  const file = path('a.mrc', binary(...duplicated))
  expect(
    marc(['dedupe', file, '--key', 'isbn', '--keep', keep, '-o', file, '--duplicates', path('d.xml')]),
  ).toMatchObject({
    status: 0,
    stderr: 'marc: 7 records: 3 kept, 4 duplicates dropped; 2 had no key\n',
  })
  expect([idsIn(file), idsIn(path('d.xml'))]).toEqual([kept, dropped])
})

test("dedupe writes its input's format, from a pipe too", () => {
  const { bytes } = marc(['dedupe', '--key', 'isbn'], { input: writeAll(duplicated, 'mrk').bytes })
  expect(readAll(bytes).records.map(({ source }) => source.format)).toEqual(['mrk', 'mrk', 'mrk'])
})

test('a record that cannot be written is named with its own file, and rejected whole', () => {
  const path = scratch()
  const long = writeAll([book('long', '', `500   $a${'x'.repeat(10_000)}`)], 'jsonl').text
  const files = [path('a.jsonl', long), path('b.mrc', binary(book('b')))]
  const { status, stderr } = marc(['dedupe', ...files, '--key', '001', '--to', 'iso2709', '--rejects', path('rejects')])
  expect([status, readFileSync(path('rejects'), 'utf8')]).toEqual([1, long])
  expect(stderr).toContain('a.jsonl: record 1')
})

function merge(...flags) {
  const path = scratch()
  const base = path('base.mrc', binary(book('1'), book('2'), book('3'), book('4'), book('4')))
  const incoming = ['new', '3', '2', '2', '4'].map((id) => book(id, '', '856 40$ulink'))
  const result = marc(['merge', 'base.mrc', path('in.mrc', binary(...incoming)), '--key', '001', ...flags], {
    cwd: path(),
  })
  return { ...result, path, base }
}

test('merge keeps the order of the base, counts the unmatched and never guesses', () => {
  const { status, stderr, path, base } = merge(
    '--take',
    '856',
    '-o',
    'base.mrc',
    '--report',
    'report',
    '--unmatched',
    'new.mrk',
  )
  expect(readAll(readFileSync(base)).records.map((one) => lines(one).join())).toEqual([
    '001 1',
    '001 2',
    '001 3,856 40$ulink',
    '001 4',
    '001 4',
  ])
  expect([status, idsIn(path('new.mrk'))]).toEqual([1, 'new'])
  expect(stderr).toContain('5 base records and 5 incoming: 1 matched, 1 unmatched and written to new.mrk, 3 ambiguous')
  expect(jsonLines(readFileSync(path('report'))).map(({ code, record }) => `${code} ${record}`)).toEqual(
    [3, 4, 5].map((number) => `ambiguous-match ${number}`),
  )
})

test('merge appends the unmatched on request, and the rejects get the ambiguous', () => {
  const { bytes, path } = merge('--append', '--rejects', 'rejects')
  expect([readAll(bytes).ids.join(), idsIn(path('rejects'))]).toEqual(['1,2,3,4,4,new', '2,2,4'])
})

test.each([
  [['-o', 'base.mrc', '--where', '001'], '--where would drop records'],
  [['-o', 'base.mrc', '--limit', '1'], '--limit would drop records'],
  [['--strict', '-o', 'base.mrc'], 'ambiguous'],
  [['--shard', '1/2'], 'cannot use --shard'],
  [['--append', '--unmatched', 'x.mrc'], 'cannot be used with'],
  [['--unmatched', 'x.xlsx'], 'spreadsheet'],
])('merge stops at %j', (flags, message) => {
  const { status, stderr, base } = merge(...flags)
  expect([status > 0, stderr, idsIn(base)]).toEqual([true, expect.stringContaining(message), '1,2,3,4,4'])
})

needs('../shared')('the corpus twice over dedupes by oclc to the corpus', () => {
  const corpus = shared(`data/${CORPUS}`)
  expect(marc(['dedupe', corpus, corpus, '--key', 'oclc']).bytes.equals(data(CORPUS))).toBe(true)
})

needs('../shared')('deleting every 856 and merging them back restores the corpus', () => {
  const { records } = readAll(data(CORPUS))
  expect(records.flatMap((one) => one.remove('856')).length).toBeGreaterThan(12_000)
  const base = scratch()('base.mrc', writeAll(records, 'iso2709').bytes)
  expect(
    marc(['merge', base, shared(`data/${CORPUS}`), '--key', '001', '--take', '856']).bytes.equals(data(CORPUS)),
  ).toBe(true)
})

test.each([['merge'], ['dedupe', '--keep', 'last']])(
  '%s in place keeps a record whose successor cannot be written',
  (...args) => {
    const path = scratch()
    const base = path('base.mrc', binary(book('a'), book('b')))
    const long = path('long.jsonl', writeAll([book('a', '', `500   $a${'x'.repeat(10_000)}`)], 'jsonl').bytes)
    const { status } = marc([...args, base, long, '--key', '001', '-o', base, '--rejects', path('rejects')])
    expect([status, idsIn(base)]).toEqual([1, 'a,b'])
  },
)

needs('bash')('a closed pipe that leaves the duplicates unwritten is a failure', () => {
  const path = scratch()
  path('a.mrc', binary(...Array.from({ length: 9000 }, (_, at) => book(at))))
  const script = `"${process.execPath}" "${bin}" dedupe a.mrc --key 001 --duplicates d.mrc | true; echo \${PIPESTATUS[0]}`
  expect(String(tool('bash', ['-c', script], { cwd: path() }))).toBe('2\n')
})
