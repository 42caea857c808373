import { ControlField, MarcRecord, serialize } from '@marc/core'
import { workbookCodec, xlsx } from '@marc/csv/xlsx'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { scratch, tool } from '../../../test/support/run.ts'
import { encoder } from '../src/xlsx/encoder.ts'
import { readTable } from './support.ts'

const mapper = { names: ['001', '500$a'], row: (record) => [record.id, JSON.parse(record.get('002').value)] }
const twoRowsToASheet = { ...workbookCodec(mapper), encoder: (context) => encoder(mapper, '|', context, 3) }

function written(values, format = workbookCodec(mapper)) {
  const problems = []
  const records = values.map(
    (value, at) =>
      new MarcRecord(undefined, [new ControlField('001', `00${at}`), new ControlField('002', JSON.stringify(value))]),
  )
  return { bytes: serialize(records, { format, onProblem: (problem) => problems.push(problem) }), problems }
}

const notes = (bytes) => readTable(bytes, { format: xlsx }).records.map((record) => record.get('500')?.get('a'))

const OPENPYXL = `
import json, openpyxl, sys
book = openpyxl.load_workbook(sys.argv[1])
cells = [cell for sheet in book for row in sheet for cell in row if cell.value is not None]
print(json.dumps({
  'sheets': {sheet.title: list(sheet.values) for sheet in book},
  'kinds': list({cell.data_type + cell.number_format for cell in cells})}))`

needs('openpyxl')('openpyxl finds every cell to be text, and the rows that go on in a second sheet', () => {
  const { bytes, problems } = written(['=1+1', 9780306406157, [' <é> & 😀', 'a\r\nb'], null], twoRowsToASheet)
  const header = ['001', '500$a']
  expect(JSON.parse(tool('/usr/bin/python3', ['-c', OPENPYXL, scratch()('a.xlsx', bytes)]))).toEqual({
    sheets: {
      Records: [header, ['000', '=1+1'], ['001', '9780306406157']],
      'Records 2': [header, ['002', ' <é> & 😀|a\r\nb'], ['003', null]],
    },
    kinds: ['s@'],
  })
  expect(problems).toMatchObject([{ code: 'sheet-full', action: 'repaired', record: 3 }])
})

test('what XML forbids is escaped as ECMA-376 says, and read back', () => {
  const values = ['a\x1bb\0', 'x_x0041_y', '_x0041\x01', 'a\uffff']
  const { bytes, problems } = written(values)
  const sheet = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])
  for (const text of ['a_x001B_b_x0000_', 'x_x005F_x0041_y', '_x005F_x0041_x0001_', 'a_xFFFF_'])
    expect(sheet).toContain(`>${text}<`)
  expect(notes(bytes)).toEqual(values)
  expect(problems).toEqual([])
})

test('a cell that is too long is cut between characters, and that is a loss', () => {
  const { bytes, problems } = written(['x'.repeat(32_767), '😀'.repeat(20_000)])
  expect(notes(bytes)).toEqual(['x'.repeat(32_767), '😀'.repeat(16_383)])
  expect(problems).toMatchObject([{ code: 'cell-too-long', action: 'lossy', record: 2 }])
})

test('too many columns are refused at once', () => {
  expect(() => workbookCodec({ ...mapper, names: Array(16_385).fill('a') })).toThrow('Excel allows 16384 columns')
})

test('no records make a workbook with only its header', () => expect(notes(written([]).bytes)).toEqual([]))
