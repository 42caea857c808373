import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { iso, latin1 } from '../../../test/support/records.ts'
import { bin, jsonLines, marc, sample, scratch, tool } from '../../../test/support/run.ts'

const books = sample('books.mrc')
const [good, repairable] = [iso(['001 good']), iso(['001 odd', '245 1$aTitle'])]
const cut = iso(['001 cut', '245 10$aTitle']).slice(0, -6)

test.each([
  [['count', 'missing.mrc'], 'Cannot read missing.mrc: no such file'],
  [['convert', books, '--to', 'pdf'], 'Unknown format "pdf". Registered: iso2709, '],
  [['convert', books, '--encoding', 'klingon'], 'Unknown encoding "klingon"'],
  [['count', sample('rules.yaml')], 'rules.yaml: The input is not MARC'],
  [['count', books, '--from', 'marcxml'], 'not MARC'],
  [['convert', books, '-o', 'no/folder.mrc'], 'Cannot write no/folder.mrc'],
  [['convert', books, '--limit', 'x'], 'whole number'],
  [['convert', books, '--shard', '3/2'], 'K from 1 to N'],
  [['convert', books, '--where', '650 a'], 'Did you mean "650a"'],
  [['convert', books, '--plugin', 'none.js'], 'Cannot load none.js'],
  [['convert', books, '--report', books], 'would be overwritten'],
  [['extract', books], 'Say what to extract'],
  [['covert'], 'Did you mean convert'],
])('%j gives one clear line and exit 2', (args, message) => {
  const { status, stdout, stderr } = marc(args)
  expect([status, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1])
  expect(stderr).toContain(message)
})

test('input is files or standard input, in any format, packed or not', () => {
  expect(
    marc(['count', books, '-', sample('books.xml')], { input: gzipSync(readFileSync(sample('books.mrk'))) }).stdout,
  ).toBe('9\n')
  expect(
    jsonLines(marc(['convert', books, '--where', '020a', '--where', '650$a{$a~\\o}', '--limit', '1']).stdout),
  ).toMatchObject([{ fields: expect.arrayContaining([{ '001': 'ex1' }]) }])
})

test('a repair is exit 0, a skip exit 1, and --strict stops at either', () => {
  const run = (input, ...flags) => marc(['convert', ...flags], { input: latin1(input) })
  expect(run(good + repairable)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: standard input: record 2, byte \d+, 001 odd, field 245/),
  })
  const [skipping, strict] = [run(cut + good, '--quiet'), run(good + repairable + good, '--strict')]
  expect([skipping.status, jsonLines(skipping.stdout).length, skipping.stderr]).toEqual([1, 1, ''])
  expect([strict.status, jsonLines(strict.stdout).length]).toEqual([1, 1])
})

test('many problems take a few lines, while the report and the rejects have all', () => {
  const path = scratch()
  const { stderr } = marc([
    'count',
    path('in.mrc', (repairable + cut).repeat(2000)),
    '--report',
    path('report'),
    '--rejects',
    path('rejects'),
  ])
  expect(stderr.split('\n').length).toBeLessThan(12)
  expect(stderr).toContain('2,000  bad-indicator (repaired)')
  const report = jsonLines(readFileSync(path('report')))
  expect([report.length, report[1]]).toEqual([
    4000,
    expect.objectContaining({
      code: 'truncated-record',
      action: 'skipped',
      record: 2,
      offset: repairable.length,
      id: 'cut',
    }),
  ])
  expect(readFileSync(path('rejects'), 'latin1')).toBe(cut.repeat(2000))
})

test('a record that cannot be written is rejected as it was read', () => {
  const path = scratch()
  const line = `{"leader":"00000nam a2200000 i 4500","fields":[{"001":"${'x'.repeat(10_000)}"}]}\n`
  const { status, stderr } = marc(['convert', '--to', 'iso2709', '--rejects', path('rejects')], { input: line })
  expect([status, readFileSync(path('rejects'), 'utf8')]).toEqual([1, line])
  expect(stderr).toContain('--allow-oversized')
})

test('a file can be converted onto itself, but not at the cost of a record', () => {
  const path = scratch()
  expect(marc(['convert', path('a', good), '-o', path('a'), '--to', 'mrk']).status).toBe(0)
  expect(readFileSync(path('a'), 'utf8')).toContain('=001  good')
  expect(marc(['convert', path('a', good + cut), '-o', path('a')]).status).toBe(1)
  expect([readFileSync(path('a'), 'utf8'), readdirSync(path())]).toEqual([good + cut, ['a']])
})

needs('Linux')('a write that fails leaves the old file, and devices and pipes are targets', () => {
  const path = scratch()
  const [input, output] = [path('in.mrc', good.repeat(9000)), path('out.xml', 'old')]
  const shell = (script) =>
    String(tool('bash', ['-c', `marc() { "${process.execPath}" "${bin}" "$@"; }; ${script}`], { cwd: path() }))
  // A limit on the size of files stands in for a full disk.
  expect(shell(`trap '' XFSZ; ulimit -f 8; marc convert ${input} -o ${output} 2>&1; echo $?`)).toMatch(
    /Cannot write.*\n2\n/,
  )
  expect([readFileSync(output, 'utf8'), readdirSync(path())]).toEqual(['old', ['in.mrc', 'out.xml']])
  expect(marc(['convert', input, '-o', '/dev/full'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no space'),
  })
  expect(shell(`mkfifo pipe; marc convert ${input} -o pipe & marc count pipe`)).toBe('9000\n')
  expect(shell(`set -o pipefail; marc convert ${input} 2>&1 | head -c 1; echo " $?"`)).toBe('{ 0\n')
})

needs('Linux')('Ctrl-C leaves the old file and nothing else', async () => {
  const path = scratch()
  const child = spawn(process.execPath, [bin, 'convert', '-o', path('out.xml', 'old')])
  child.stdin.write(good.repeat(100))
  while (readdirSync(path()).length < 2) await setTimeout(20)
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
  expect([readFileSync(path('out.xml'), 'utf8'), readdirSync(path())]).toEqual(['old', ['out.xml']])
})
