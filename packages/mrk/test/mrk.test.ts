import { checkCodec } from '@marc/codec-kit'
import { DataField } from '@marc/core'
import { mrk } from '@marc/mrk'
import { expect, test } from 'vitest'
import { LEADER, latin1, lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const MARC8 = '00000nam  2200000 i 4500'
const text = `=LDR  ${LEADER}\n=008  a\\b\\\n=245  \\0$aCafé $c€\n\n`
const FIELDS = ['008 a b ', '245  0$aCafé $c€']

test('mrk passes the kit', () => checkCodec(mrk))

test.each([
  ['UTF-8 with a mark and CRLF', `\ufeff${(text + text).replaceAll('\n', '\r\n')}\x1a`],
  ['CR alone', (text + text).replaceAll('\n', '\r')],
  ['doubled line ends', (text + text).replaceAll('\n', '\r\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${text}${text}`, 'utf16le')],
  ['Windows-1252', latin1((text + text).replaceAll('€', '\x80'))],
  ['comments and no blank lines', `# export\n${text.trim()}\n# next\n${text}`],
  ['files joined with no line end', `${text.trim()}\ufeff${text}`],
])('records come out of %s', (_, input) => {
  expect(readAll(Buffer.from(input)).records.map(lines)).toEqual([FIELDS, FIELDS])
})

test.each([
  [MARC8, 'Caf{acute}e {Lstrok}{eacute}{A3}', 'Cafe\u0301 Łe\u0301Đ'],
  [MARC8, '300{esc}p0{esc}s &#x2013;', '300⁰ –'],
  [MARC8, 'Caf\xe2e', 'Cafe\u0301'],
  [LEADER, '{dollar}1 {lcub}dollar{rcub} a\\b{bsol} {GUID-1} {x}', '$1 {dollar} a\\b\\ {GUID-1} {x}'],
  [LEADER, '{copy}\xc3\xa9 &#x41;', '©é &#x41;'],
])('under %s, %s is %s', (leader, content, value) => {
  expect(readAll(latin1(`=LDR  ${leader}\n=500  \\\\$a${content}\n`)).records[0].get('500').value).toBe(value)
})

test('wrapped lines, a missing leader and stray text are reported', () => {
  const { records, codes } = readAll(`${text.trim()}\n more\n\n=001  next\n\nThe end\n`)
  expect([records[0].get('245').get('c'), records[1].id, codes]).toEqual([
    '€ more',
    'next',
    ['wrapped-line', 'bad-leader', 'stray-bytes'],
  ])
})

test('writing escapes the syntax, and spells MARC-8 with mnemonics', () => {
  const one = record('008 a b ').append(new DataField('500', ' ', '0', [['a', '$ {é}\\']]))
  expect(writeAll(one, 'mrk').text).toBe(`=LDR  ${LEADER}\n=008  a\\b\\\n=500  \\0$a{dollar} {lcub}é{rcub}{bsol}\n\n`)
  expect(writeAll(record('245 00$aŁé²'), 'mrk', { encoding: 'marc8' }).text).toBe(
    `=LDR  ${MARC8}\n=245  00$a{Lstrok}{acute}e{esc}p2{esc}s\n\n`,
  )
  expect(
    readAll(writeAll(record('245 00$a中 Да'), 'mrk', { encoding: 'marc8' }).bytes).records[0].get('245').value,
  ).toBe('中 Да')
})

test('no-break spaces may follow the tag', () => {
  const { records, problems } = readAll('=LDR\xa0 00000nam a2200000 i 4500\n=245\xa0\xa010$aTide\n')
  expect([records.map(lines), problems]).toEqual([[['245 10$aTide']], []])
})

test('a form feed before a record harms neither it nor the one before', () => {
  const text = ['one', 'two'].map((id) => `=LDR  ${LEADER}\n=001  ${id}\n`).join('\f')
  expect(readAll(text)).toMatchObject({ ids: ['one', 'two'], problems: [] })
})
