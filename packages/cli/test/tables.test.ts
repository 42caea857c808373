import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { zip } from '../../../test/support/archives.ts'
import { marc, sample, scratch } from '../../../test/support/run.ts'

const LIST = 'No,Title\nex1,Tide\n'

test('a .csv with ordinary headers points to --columns, which works with threads', () => {
  const list = scratch()('list.csv', LIST)
  expect(marc(['count', list])).toMatchObject({ status: 2, stderr: expect.stringContaining('--columns') })
  const { stdout } = marc(['extract', list, '--columns', '001,245$a', '--jobs', '2', '-f', '245a'])
  expect(stdout).toBe('{"245a":["Tide"]}\n')
})

test('--columns leaves the other inputs to be detected', () => {
  const { stdout } = marc(['count', sample('books.mrc'), '-', '--columns', 'No=001', '-q'], { input: LIST })
  expect(stdout).toBe('4\n')
})

test('a table is never replaced by records in another format', () => {
  const list = scratch()('list.csv', '001,245$a\nex1,Tide\n')
  const { status, stderr } = marc(['dedupe', list, '--key', '001', '-o', list])
  expect({ status, stderr }).toMatchObject({ status: 2, stderr: expect.stringContaining('Choose a format with --to') })
})

test('text with tabs points to --columns whatever its name, and other text does not', () => {
  expect(marc(['count'], { input: LIST.replaceAll(',', '\t') }).stderr).toContain('--columns')
  expect(marc(['count'], { input: 'Dear customer\n' }).stderr).not.toContain('--columns')
})

test('a workbook is read without a problem from a file, a pipe and an archive', () => {
  const path = scratch()('books.xlsx')
  marc(['extract', sample('books.mrc'), '-f', '001', '-f', '245$a', '-o', path])
  const input = readFileSync(path)
  const archive = scratch()('load.zip', zip(['books.xlsx', input]))
  expect(marc(['count', path, '-', archive], { input })).toMatchObject({ status: 0, stdout: '9\n', stderr: '' })
})
