import { checkCodec } from '@marc/codec-kit'
import { ControlField, DataField, MarcRecord, parse } from '@marc/core'
import { symphony } from '@marc/symphony'
import { expect, test } from 'vitest'
import { detecting, NOT_MARC, savedForms } from '../../../test/support/lines.ts'
import { LEADER, latin1, lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const read = detecting(symphony)
const BOUNDARY = '*** DOCUMENT BOUNDARY ***\n'
const flat = (...fields) => `${BOUNDARY}FORM=MARC\n.000. |aam i0n a\n${fields.join('\n')}\n`

test('it passes the kit', () => expect(() => checkCodec(symphony, { avoid: /\|/, runs: 40 })).not.toThrow())

test('control fields are not split, and indicators may be left out', () => {
  const { records, codes } = read(
    flat('.008. |a24||n|a ', '.245. 10|aMoths :|ba guide.', '.650.  0|aMoths|?X', '.596. |a1'),
  )
  expect(lines(records[0])).toEqual(['008 24||n|a ', '245 10$aMoths :$ba guide.', '650  0$aMoths$?X', '596   $a1'])
  expect(codes).toEqual([])
})

test.each([
  ['am i0c a', '00000cam a2200000 i 4500'],
  ['amI 0d', '00000dam a2200000I  4500'],
  ['02135cjm a2200385 a 4500', '02135cjm a2200385 a 4500'],
])('the 000 %j is a leader', (value, leader) => {
  expect(read(`${BOUNDARY}.000. |a${value}\n.001. |ax1\n`).records[0].leader).toBe(leader)
})

test('a break stands for a blank, except before a delimiter or in a word that fills the line', () => {
  const [note, address] = ['word '.repeat(13).trim(), `http://example.org/${'x'.repeat(50)}`]
  const { records, codes } = read(flat(`.500.   |a${note}`, '.com. ends', '|bmore', `.856. 40|u${address}`, 'yz'))
  expect([lines(records[0]), codes]).toEqual([[`500   $a${note} .com. ends$bmore`, `856 40$u${address}yz`], []])
})

test('a line that wrapping does not explain is reported', () => {
  expect(read(flat('.500.   |aNote', 'Page 2')).codes).toEqual(['wrapped-line'])
})

test('records are found in joined files, after a heading, and with no boundaries', () => {
  const [a, b] = [flat('.001. |aa'), flat('.001. |ab')]
  for (const text of [a.trimEnd() + b, `Report\n${a}\n${b}`, (a + b).replaceAll(BOUNDARY, '')]) {
    expect(read(text).ids).toEqual(['a', 'b'])
  }
})

test.each(Object.entries(savedForms(flat('.245. 10|aLes éphémères de la rivière'))))('with %s', (_, bytes) => {
  expect(read(bytes).records.map(lines)).toEqual([['245 10$aLes éphémères de la rivière']])
})

test('MARC-8 is read and written, though it has | for a letter', () => {
  const fields = ['245 10$aCafe\u0301$bЭхо']
  const { records, codes } = read(latin1(flat('.245. 10|aCaf\xe2e|b\x1b(N|HO\x1b(B').replace('0n a', '0n')))
  expect([records.map(lines), codes]).toEqual([[fields], []])
  expect(read(writeAll(records, symphony, { encoding: 'marc8' }).bytes).records.map(lines)).toEqual([fields])
})

const PATRON = '.USER_ID.   |a21221\n.USER_NAME.   |aRuiz, Ana\n'
test.each([
  `${BOUNDARY}FORM=LDUSER\n${PATRON}`,
  `${BOUNDARY}FORM=LDCHARGE\n.ITEM_ID.   |a31221\n${PATRON}`,
  `${flat('.001. |ax1')}${BOUNDARY}${PATRON}`,
  `.STREET. |aRuiz Road\n.PHONE. |a21221\n${BOUNDARY}FORM=LDUSER\n${PATRON}`,
  PATRON,
])('patrons are refused, and no message or problem has their data: %j', (text) => {
  const problems = []
  const onProblem = (problem) => problems.push(`${problem.message} ${Buffer.from(problem.raw ?? '')}`)
  expect(symphony.sniff(Buffer.from(text))).toBe(true)
  expect(() => parse(text, { format: symphony, onProblem })).toThrow(
    /^The input is a Symphony file of (?!.*(Ruiz|21221))/,
  )
  expect(problems).toEqual([])
})

test('it writes the whole leader and wraps nothing', () => {
  const note = 'word '.repeat(30)
  const { text } = writeAll([record('001 x1', `500   $a${note}`)], symphony)
  expect(text).toBe(`${BOUNDARY}FORM=MARC\n.000. |a${LEADER}\n.001. |ax1\n.500.   |a${note}\n`)
})

test('a bar is written in a control field, and reported in a subfield', () => {
  const fields = [new ControlField('008', '||a'), new DataField('500', ' ', ' ', [['a', 'x|y']])]
  const { text, codes } = writeAll([new MarcRecord(LEADER, fields)], symphony)
  expect(lines(readAll(text, { format: symphony }).records[0])).toEqual(['008 ||a', '500   $ax y'])
  expect(codes).toEqual(['unwritable-character'])
})

test.each(NOT_MARC)('it does not claim %j', (text) => expect(symphony.sniff(Buffer.from(text))).toBe(false))

test('a damaged boundary does not harm the record before it', () => {
  expect(read(flat('.001. |aa') + flat('.001. |ab').replace('MENT', 'MNT')).ids).toEqual(['a', 'b'])
})

test('blanks at the end of every line, and no-break spaces in one, are not data', () => {
  const text = flat('.001. |ax1', '.245.\xa010|aA\xa0moth').replaceAll('\n', ' \n')
  expect(read(text).records.map(lines)).toEqual([['001 x1', '245 10$aA moth']])
})

test.each(['**', '*** DOCUMENT', 'NDARY ***', '** DOCUMENT BOUNDARY **', '*** DOCUMEs2024    xxNT BOUNDARY ***'])(
  'the damaged boundary %j is not joined to the record before',
  (boundary) => {
    const { records, codes } = read(flat('.001. |aa') + flat('.001. |ab').replace(BOUNDARY, `${boundary}\n`))
    expect([records.map(lines), codes]).toEqual([[['001 a'], ['001 b']], ['stray-bytes']])
  },
)

test.each([
  ['word '.repeat(30), 'Page 2'],
  ['word '.repeat(13), '*** D'],
])('a line that is joined to a long one is reported, unless the width explains it', (note, line) => {
  expect(read(flat(`.500.   |a${note}`, line)).codes).toEqual(['wrapped-line'])
})

test('text before any code is $a', () => {
  const { records, codes } = read(flat('.245. 10Moths :|ba guide.', '.596.   1'))
  expect([lines(records[0]), codes]).toEqual([
    ['245 10$aMoths :$ba guide.', '596   $a1'],
    ['bad-subfield-code', 'bad-subfield-code'],
  ])
})
