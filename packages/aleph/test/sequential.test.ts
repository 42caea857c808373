import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { aleph } from '@marc/aleph'
import { checkCodec } from '@marc/codec-kit'
import { DataField, MarcRecord } from '@marc/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { detecting, NOT_MARC, savedForms } from '../../../test/support/lines.ts'
import { data, needs } from '../../../test/support/needs.ts'
import { LEADER, latin1, lines, readAll, record, writeAll } from '../../../test/support/records.ts'
import { sample, scratch } from '../../../test/support/run.ts'

const read = detecting(aleph)
const LDR = 'LDR   L 00000nam^a2200000^i^4500'
const seq = (number, ...fields) => fields.map((field) => `${String(number).padStart(9, '0')} ${field}\n`).join('')
const fieldsOf = (...fields) => lines(read(seq(1, LDR, '001   L x1', ...fields)).records[0]).slice(1)

test('it passes the kit', () => expect(() => checkCodec(aleph, { avoid: /\$\$|^\$|\^/, runs: 40 })).not.toThrow())

test('carets are blanks only in coded data', () => {
  expect(fieldsOf('007   L cr^bn^---', '010   L $$a^^^123', '24510 L $$aE=mc^2$$b$$cUS$$$d$5', 'Z30-1 L $$LX')).toEqual(
    ['007 cr bn ---', '010   $a   123', '245 10$aE=mc^2$b$cUS$$d$5', 'Z30 -1$LX'],
  )
})

test('hyphens are blanks where the leader has them, but not in identifiers', () => {
  const [one] = read(seq(1, 'LDR   L -----nam-a22------i-4500', '001   L x-1', '008   L 24--xr')).records
  expect([one.leader, lines(one)]).toEqual(['     nam a22      i 4500', ['001 x-1', '008 24  xr']])
})

test('the pieces of a long field are joined', () => {
  const pieces = ['$$aEggs --^', '$$9^^$$aLar', '$$9^^$$avae$$gOne', '$$9^$$gTwo', '$$9local$$aAnother']
  expect(fieldsOf('500   L $$9^^$$aAlone', ...pieces.map((piece) => `5050  L ${piece}`))).toEqual([
    '500   $9^^$aAlone',
    '505 0 $aEggs -- Larvae$gOne$gTwo',
    '505 0 $9local$aAnother',
  ])
})

test('a long field is split at a blank, which becomes a caret', () => {
  const part = 'x'.repeat(900)
  const { text } = writeAll([record(`505 0 $a${part} -- ${part}. ${part}$g${part}`)], aleph)
  const written = text.replaceAll(part, 'X').split('\n').slice(2, -1)
  expect(written.map((line) => line.slice(18))).toEqual(['$$aX --^', '$$9^^$$aX.^', '$$9^^$$aX', '$$9^$$gX'])
})

test('any long field comes back whole, from lines that Aleph can hold', () => {
  const piece = fc.tuple(fc.constantFrom('x', 'é', '𝄞', 'e\u0301', ' ', 'ab ', ' -- ', 'x^', 'x$'), fc.nat(700))
  const value = fc
    .array(piece, { maxLength: 4 })
    .map((parts) => parts.map(([text, count]) => text.repeat(count)).join(''))
  const property = fc.property(fc.array(value, { minLength: 1, maxLength: 4 }), (values) => {
    const field = new DataField(
      '505',
      '0',
      ' ',
      values.map((one) => ['a', one]),
    )
    const { bytes, text } = writeAll([new MarcRecord(LEADER, [field])], aleph)
    expect(readAll(bytes, { format: aleph }).records[0].fields).toEqual([field])
    for (const line of text.split('\n')) expect(Buffer.byteLength(line.slice(18))).toBeLessThanOrEqual(2000)
  })
  fc.assert(property, { seed: 2709, numRuns: 100 })
})

test.each([
  seq(1, LDR, '001   L a') + seq(2, LDR, '001   L b') + seq(3, LDR, '001   L c'),
  seq(0, 'FMT   L BK', LDR, '001   L a', 'FMT   L BK', LDR, '001   L b', 'FMT   L BK', LDR, '001   L c'),
  seq(0, LDR, 'FMT   L BK', '001   L a', LDR, 'FMT   L BK', '001   L b', LDR, '001   L c'),
  seq(1, '001   L a', LDR) + seq(2, '001   L b', LDR) + seq(3, '001   L c', LDR),
])('a new number, or another leader, starts a record: %j', (text) => {
  const { ids, codes } = read(text)
  expect([ids, codes]).toEqual([['a', 'b', 'c'], []])
})

test('a look-alike with a longer number and no script is read', () => {
  const { records } = read('0000000012 001__ 12\n0000000012 245_0 $$aMoths\n')
  expect(records.map(lines)).toEqual([['001 12', '245  0$aMoths']])
})

test('what is left out or mended is reported', () => {
  const { problems, records } = read(`${seq(42, LDR, '24510 H $$aA long')}title\n${seq(42, '500   L Note')}`)
  expect(lines(records[0])).toEqual(['245 10$aA long title', '500   $aNote'])
  expect(problems.map(({ message }) => message).join()).toMatch(/joined.*script code H.*read as \$a.*000000042/)
})

test.each(Object.entries(savedForms(seq(1, LDR, '24510 L $$aLes éphémères de la rivière'))))('with %s', (_, bytes) => {
  expect(read(bytes).records.map(lines)).toEqual([['245 10$aLes éphémères de la rivière']])
})

test('MARC-8 is read and written', () => {
  const { records } = read(latin1(seq(1, LDR.replace('^a22', '^^22'), '24510 L $$aCaf\xe2e')))
  expect(records.map(lines)).toEqual([['245 10$aCafe\u0301']])
  expect(writeAll(records, aleph, { encoding: 'marc8' }).bytes.toString('latin1')).toContain('$$aCaf\xe2e\n')
})

test('a record starts with FMT, and keeps a 001 of nine digits as its number', () => {
  const { text } = writeAll([record('008 24 xr'), record('FMT SE', '001 000000042')], aleph)
  expect(text).toBe(seq(1, 'FMT   L BK ', LDR, '008   L 24^xr') + seq(42, 'FMT   L SE', LDR, '001   L 000000042'))
})

test.each([
  [new DataField('500', ' ', ' ', [['a', 'a$$b']]), 'unwritable-character'],
  [new DataField('010', ' ', ' ', [['a', '^1']]), 'unwritable-character'],
  [record('FMT BK').fields[0], 'field-order'],
])('what the format cannot carry is reported: %s', (field, code) => {
  expect(writeAll([new MarcRecord(LEADER, [...record('001 x1').fields, field])], aleph).codes).toEqual([code])
})

needs('Catmandu')('Catmandu reads what is written', () => {
  const { records } = readAll(readFileSync(sample('books.mrc')))
  const file = scratch()('books.seq')
  writeFileSync(file, writeAll(records, aleph).bytes)
  const importer = 'Catmandu->importer("MARC", type => "ALEPHSEQ", file => shift)'
  const script = `Catmandu->exporter("MARC", type => "XML")->add_many(${importer})`
  const output = execFileSync('perl', ['-MCatmandu', '-e', script, file])
  const withoutFormat = (one) => lines(one).filter((field) => !field.startsWith('FMT'))
  expect(readAll(output).records.map(withoutFormat)).toEqual(records.map(lines))
})

for (const [name, count] of Object.entries({ ugent: 100, umich: 31 })) {
  needs('../shared')(`${name}.seq is read, and is the same after a round trip`, () => {
    const { records } = readAll(data(`aleph/${name}.seq`), { format: aleph })
    expect(records.length).toBe(count)
    expect(readAll(writeAll(records, aleph).bytes, { format: aleph }).records.map(String)).toEqual(records.map(String))
  })
}

test.each(NOT_MARC)('it does not claim %j', (text) => expect(aleph.sniff(Buffer.from(text))).toBe(false))

test('a record is not harmed by a line end or a number that is lost before it', () => {
  const [a, b] = [1, 2].map((number) => seq(number, 'FMT   L BK', LDR, `001   L x${number}`))
  for (const text of [a.trimEnd() + b, a + b.slice(1)]) expect(read(text).ids).toEqual(['x1', 'x2'])
})

test('blanks at the end of every line, and no-break spaces in one, are not data', () => {
  const text = seq(1, LDR, '001   L x1') + seq(1, '24510 L $$aA moth').replaceAll(' ', '\xa0')
  expect(read(text.replaceAll('\n', ' \n')).records.map(lines)).toEqual([['001 x1', '245 10$aA moth']])
})

test.each(['000000', '00000?002 F', '0 0002 FMT   L BK', '02 LDR  00000nam^a2200000^i^4500'])(
  'the damaged first line %j is reported, and not joined to the record before',
  (line) => {
    const { records, codes } = read(`${seq(1, LDR, '001   L x1')}${line}\n${seq(2, LDR, '001   L x2')}`)
    expect([records.map(lines), codes]).toEqual([[['001 x1'], ['001 x2']], ['unknown-content']])
  },
)
