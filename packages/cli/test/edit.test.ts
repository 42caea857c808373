import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { lines, readAll, record, writeAll } from '../../../test/support/records.ts'
import { bin, jsonLines, marc, sample, scratch, tool } from '../../../test/support/run.ts'

const binary = (...records) => writeAll(records, 'iso2709').bytes
const fieldsIn = (bytes) => readAll(bytes).records.map(lines)

test('edits apply in the order given, across flags and recipes, and each is counted', () => {
  const recipe = scratch()('recipe.yaml', '- { name: Third, copy: 591=592 }')
  const edits = ['--add', '590 ## $a x', '--move', '590=591', '--recipe', recipe, '--delete', '591', '--delete', '9xx']
  const { bytes, stderr, status } = marc(['edit', ...edits], { input: binary(record('001 a')) })
  expect([status, fieldsIn(bytes)]).toEqual([0, [['001 a', '592   $ax']]])
  expect(stderr.replaceAll('marc: ', '').split('\n')).toEqual([
    'add 590 ## $a x: 1 record, 1 field',
    'move 590=591: 1 record, 1 field',
    'Third: 1 record, 1 field',
    'delete 591: 1 record, 1 field',
    'delete 9xx: 0 records, 0 fields',
    '1 of 1 record changed',
    '',
  ])
})

test('--if is judged before any edit, and keeps the records that --where drops', () => {
  const input = binary(record('001 a', '856 40$ux'), record('001 b'))
  const edited = (flag) => fieldsIn(marc(['edit', '--delete', '856', flag, '856', '--set', '001=c'], { input }).bytes)
  expect([edited('--if'), edited('--where')]).toEqual([[['001 c'], ['001 b']], [['001 c']]])
})

test("the output has the input's format unless a flag says otherwise, and is UTF-8", () => {
  const path = scratch()
  const edit = (name, ...flags) => marc(['edit', sample(name), '--delete', '999', ...flags]).bytes
  const sourceOf = (bytes) => readAll(bytes).records.at(-1).source
  edit('books.mrk', '-o', path('out.xml'))
  const outputs = [
    edit('books.mrk'),
    edit('books.xml'),
    edit('books.xml', '--to', 'mrk'),
    readFileSync(path('out.xml')),
  ]
  expect(outputs.map((bytes) => sourceOf(bytes).format)).toEqual(['mrk', 'marcxml', 'mrk', 'marcxml'])
  expect(edit('books.mrc')).toEqual(readFileSync(sample('books.mrc')))
  expect(edit('marc8.mrc')).toEqual(marc(['convert', sample('marc8.mrc'), '--to', 'iso2709']).bytes)
})

test('in place, --where is refused with a pointer to --if', () => {
  const before = binary(record('001 a', '999   $ax'), record('001 b', '999   $ax'))
  const file = scratch()('in.mrc', before)
  const edit = (flag) => marc(['edit', file, '-o', file, '--delete', '999', flag, '001=a'])
  expect(edit('--where')).toMatchObject({ status: 2, stderr: expect.stringContaining('Use --if') })
  expect(readFileSync(file)).toEqual(before)
  expect([edit('--if').status, fieldsIn(readFileSync(file))]).toEqual([0, [['001 a'], ['001 b', '999   $ax']]])
})

test('--dry-run prints what diff would, and writes nothing', () => {
  const path = scratch()
  const edit = ['edit', sample('books.mrc'), '--move', '260=264', '--delete', '880', '-o', path('out.mrc')]
  const { stdout, stderr, status } = marc([...edit, '--dry-run', '--report', path('report')])
  expect(stderr).toContain('--report is ignored')
  expect([status, existsSync(path('out.mrc')), existsSync(path('report'))]).toEqual([0, false, false])
  marc(edit)
  expect(stdout).toBe(marc(['diff', sample('books.mrc'), path('out.mrc')]).stdout)
})

test('--dry-run names a record with no 001 by its number', () => {
  const input = binary(record('500   $ax'), record('999   $ax'))
  expect(marc(['edit', '--delete', '999', '--dry-run'], { input }).stdout).toMatch(
    /^changed record 2 .*\n {2}- 999 ## \$a x\n/,
  )
})

test('an edit that does not fit a record is reported, and the record goes on', () => {
  const report = scratch()('report.jsonl')
  const input = binary(record('001 a', '008 short'))
  expect(marc(['edit', '--set', '008/23=o', '--report', report], { input }).bytes).toEqual(input)
  expect(jsonLines(readFileSync(report))).toMatchObject([{ code: 'edit-not-made', record: 1, id: 'a', tag: '008' }])
  expect(marc(['edit', '--set', '008/23=o', '--strict'], { input })).toMatchObject({ status: 1, stdout: '' })
})

test('a mistake ends the run before anything is written', () => {
  const path = scratch()
  const recipe = path('recipe.yaml', 'steps:\n  - delete: 9xx\n  - set: 008/23=oo\n')
  for (const [flags, message] of [
    [['--recipe', recipe], 'recipe.yaml, line 3: set 008/23=oo'],
    [['--recipe', path('none.yaml')], 'no such file'],
    [['--delete', '9xx', '--if', '245_'], 'Bad spec "245_"'],
    [['--delete', '9xx', '--in-place'], `-o ${sample('books.mrc')}`],
    [[], 'Say what to change'],
  ]) {
    const { status, stderr } = marc(['edit', sample('books.mrc'), ...flags, '-o', path('out.mrc')])
    expect([status, stderr, existsSync(path('out.mrc'))]).toEqual([2, expect.stringContaining(message), false])
  }
})

test('a recipe finds code lists and map files, and neither it nor they can be written over', () => {
  const path = scratch()
  mkdirSync(path('translation_maps'))
  const map = path('translation_maps/local.yaml', 'xxx: Local')
  const recipe = path('recipe.yaml', '- translate: 546$a\n  translationMap: [languages, local]')
  const edit = (...flags) => marc(['edit', '--recipe', recipe, ...flags], { input: binary(record('546   $afre$axxx')) })
  expect(fieldsIn(edit().bytes)).toEqual([['546   $aFrench$aLocal']])
  expect([edit('-o', recipe).status, edit('--report', map).status]).toEqual([2, 2])
})

test("a warning about a recipe's map is given once", () => {
  const path = scratch()
  mkdirSync(path('translation_maps'))
  path('translation_maps/twice.properties', 'a = 1\na = 2\n')
  const recipe = path('recipe.yaml', '- translate: 546$a\n  translationMap: twice')
  const { stderr } = marc(['edit', '--recipe', recipe], { input: binary(record('546   $aa')) })
  expect(stderr.match(/^.*twice\.properties.*$/gm)).toEqual([expect.stringMatching(/^marc: warning: .*line 2/)])
})

needs('bash')('a recipe may come from a pipe', () => {
  const command = '"$0" "$1" edit --jobs 2 --recipe <(echo "- delete: 999")'
  const output = tool('bash', ['-c', command, process.execPath, bin], { input: binary(record('001 a', '999   $ax')) })
  expect(fieldsIn(output)).toEqual([['001 a']])
})
