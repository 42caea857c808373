import { parse, Registry, read } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { expect, test } from 'vitest'
import {
  chunks,
  collect,
  digits,
  iso,
  latin1,
  lines,
  readAll,
  record,
  registry,
  utf8AsLatin1,
  writeAll,
} from '../../../test/support/records.ts'

const FIELDS = ['001 odd', '245 10$aÉtudes$cZoé', '650  0$aRivers']
const bytesOf = (fields, options?) => iso(fields.map(utf8AsLatin1), options)
const sound = bytesOf(FIELDS)
const [before, after] = [iso(['001 before']), iso(['001 after'])]
const patch = (text, at, part) => text.slice(0, at) + part + text.slice(at + part.length)
const among = (odd) => readAll(latin1(before + odd + after))
const LONG = [
  '001 odd',
  ...Array.from({ length: 11 }, (_, at) => `505 0 $a${'long '.repeat(2100 + at)}`),
  '650  0$aRivers',
]

test.each([
  ['a length that is too short', patch(sound, 0, '00050')],
  ['a length that is too long', patch(sound, 0, '00900')],
  ['a length that ends at the next terminator', patch(sound, 0, digits(sound.length + after.length, 5))],
  ['a blank length', patch(sound, 0, '     ')],
  ['a length of letters', patch(sound, 0, 'xxxxx')],
  ['a wrong base address', patch(sound, 12, '00049')],
  ['wrong constants', patch(patch(sound, 10, '  '), 20, '45e0')],
  ['zeros for every entry', bytesOf(FIELDS, { entry: () => '000000000' })],
  [
    'blanks for leading zeros',
    bytesOf(FIELDS, { entry: (length, offset) => String(length).padStart(4) + String(offset).padStart(5) }),
  ],
  [
    'lengths without the terminator',
    bytesOf(FIELDS, { entry: (length, offset) => digits(length - 1, 4) + digits(offset, 5) }),
  ],
  [
    'offsets from the start of the record',
    bytesOf(FIELDS, { entry: (length, offset) => digits(length, 4) + digits(offset + 61, 5) }),
  ],
  ['everything counted in characters', utf8AsLatin1(iso(FIELDS))],
  ['no record terminator', sound.slice(0, -1)],
  ['no terminators at its end', sound.slice(0, -2)],
  ['a field terminator lost in the middle', sound.replace('odd\x1e', 'odd')],
  ['no directory terminator', sound.replace('\x1e', '')],
  ['a doubled delimiter', bytesOf(FIELDS.with(2, '650  0$$aRivers'))],
  ['three indicators', bytesOf(FIELDS.with(2, '650  0 $aRivers'))],
])('a record with %s is repaired, and that is reported', (_, odd) => {
  const { records, ids, problems } = among(odd)
  expect(ids).toEqual(['before', 'odd', 'after'])
  expect(lines(records[1])).toEqual(FIELDS)
  expect(new Set(problems.map(({ action, record }) => `${action} ${record}`))).toEqual(new Set(['repaired 2']))
})

test.each([
  ['capped', (value, width) => digits(Math.min(value, 10 ** width - 1), width)],
  ['wrapped', (value, width) => digits(value % 10 ** width, width)],
  ['zeroed', (value, width) => digits(value < 10 ** width ? value : 0, width)],
  ['overflowing', digits],
])('oversized numbers that are %s are read', (_, slot) => {
  const odd = iso(LONG, { entry: (length, offset) => slot(length, 4) + slot(offset, 5) }).replace(/^\d+/, (length) =>
    slot(Number(length), 5),
  )
  expect(among(odd).records.map(lines)).toEqual([['001 before'], LONG, ['001 after']])
})

test('a directory that checks out is trusted, in any order and over stray terminators', () => {
  const swapped = sound.slice(0, 24) + sound.slice(48, 60) + sound.slice(24, 48) + sound.slice(60)
  expect(lines(among(swapped).records[1])).toEqual([FIELDS[2], FIELDS[0], FIELDS[1]])
  for (const stray of ['\x1d', '\x1e'])
    expect(lines(among(iso(['001 odd', `500   $aa${stray}b`])).records[1])[1]).toBe(`500   $aa${stray}b`)
})

test('a record cut anywhere after its length is skipped, and its neighbours are whole', () => {
  for (let length = 6; length < sound.length - 2; length++) {
    const { ids, problems } = among(sound.slice(0, length))
    expect([length, ids, problems.map(({ action }) => action)]).toEqual([length, ['before', 'after'], ['skipped']])
  }
})

test('padding is passed over, and other bytes between records are reported', async () => {
  for (const padding of ['\r\n', '\0\0\0', '   ', '\xef\xbb\xbf', '\x1a', '\x1d']) {
    const input = latin1(padding + before + padding + after + padding)
    expect(readAll(input)).toMatchObject({ ids: ['before', 'after'], problems: [] })
    expect(await collect(read(chunks(input, 1), { registry }))).toHaveLength(2)
  }
  expect(readAll(`HTTP/1.1 200 OK\n\n${before}junk${after}`)).toMatchObject({
    ids: ['before', 'after'],
    codes: ['stray-bytes', 'stray-bytes'],
  })
})

test('what a field holds decides its kind, and no text is dropped', () => {
  const { records } = among(iso(['FMT BK', '009 00$alocal', '500 Just text', '245 10No delimiter$bbut this']))
  expect(lines(records[1])).toEqual(['FMT BK', '009 00$alocal', '500 Just text', '245 10$aNo delimiter$bbut this'])
})

test.each([
  ['MARC-8', ' ', 'Caf\xe2e', 'Cafe\u0301', 'marc8', []],
  ['MARC-8 that could be Latin-1', ' ', 'K\xe9renek', 'Kr\u030cenek', 'marc8', ['encoding-guessed']],
  ['MARC-8 called UTF-8', 'a', 'Caf\xe2e', 'Cafe\u0301', 'marc8', ['encoding-guessed']],
  ['UTF-8 called MARC-8', ' ', 'Caf\xc3\xa9', 'Café', 'utf-8', ['encoding-guessed']],
  ['Windows-1252 called MARC-8', ' ', '\x93Caf\xe9\x94 \x80', '“Café” €', 'windows-1252', ['encoding-guessed']],
  ['Windows-1252 called UTF-8', 'a', 'Biblioth\xe8que', 'Bibliothèque', 'windows-1252', ['encoding-guessed']],
  ['UTF-8 cut in a character', 'a', 'Caf\xc3', 'Caf\ufffd', 'utf-8', ['invalid-bytes']],
  ['UTF-8 with a real U+FFFD', 'a', '\xef\xbf\xbd', '\ufffd', 'utf-8', []],
])('%s is read right', (_, scheme, bytes, text, encoding, codes) => {
  const found = readAll(latin1(iso(['008 x', `245 00$a${bytes}`], { scheme })))
  expect([found.records[0].get('245').value, found.records[0].source.encoding, found.codes]).toEqual([
    text,
    encoding,
    codes,
  ])
})

test('UNIMARC falls back on ISO 5426 and keeps its leader/09', () => {
  const { records, codes } = readAll(
    latin1(iso(['100   $a20200101d1901    u  y0frey0103    ba', '200 1 $aCaf\xc2e'], { scheme: ' ' })),
  )
  expect([records[0].get('200').value, records[0].leader[9], codes]).toEqual(['Cafe\u0301', ' ', []])
})

test('a named encoding overrules the leader, and bad bytes are replaced or refused as asked', () => {
  expect(readAll(latin1(iso(['001 \xc4\xe0'])), { encoding: 'cp1251' })).toMatchObject({ ids: ['Да'], problems: [] })
  const bad = latin1(iso(['001 a\xffb']))
  expect(readAll(bad, { replacement: '?' }).ids).toEqual(['a?b'])
  expect(readAll(bad, { invalidBytes: 'refuse' })).toMatchObject({
    ids: [],
    problems: [{ code: 'invalid-bytes', action: 'skipped' }],
  })
})

test('without the charset, ASCII is read and accents name the package to add', () => {
  const alone = (title) =>
    parse(latin1(iso([`245 00$a${title}`], { scheme: ' ' })), { format: iso2709, registry: new Registry() })
  expect(alone('Cafe')).toHaveLength(1)
  expect(() => alone('Caf\xe2e')).toThrow('@marc/marc8')
})

const unterminated = (text) => text.slice(0, -1)

test.each([
  ['zeros in its leader', patch(sound, 17, '\0'.repeat(7))],
  ['no number for its length', patch(sound, 0, '#####')],
  ['zeros for its length', patch(sound, 0, '\0'.repeat(5))],
])('a record with %s is found after one with no terminator', (_, next) => {
  expect(readAll(latin1(unterminated(before) + next + after)).ids).toEqual(['before', 'odd', 'after'])
})

test('a record with no terminator is whole though the next is cut in its leader', () => {
  expect(readAll(latin1(unterminated(before) + sound.slice(0, 19)))).toMatchObject({
    ids: ['before'],
    codes: ['bad-length', 'truncated-record'],
  })
})

test.each(['\x1d', '\r\n'])('a record that is cut in its last field before %j is skipped', (end) => {
  expect(among(sound.slice(0, -4) + end).ids).toEqual(['before', 'after'])
})

test('offsets pair tags with fields that are out of order, where a length is wrong', () => {
  const given = iso(['001 odd', '245 10$aTide', '100 1 $aRuiz'])
  const swapped = `${given.slice(0, 36)}${given.slice(48, 60)}2450010${given.slice(43, 48)}${given.slice(60)}`
  expect(lines(among(swapped).records[1])).toEqual(['001 odd', '100 1 $aRuiz', '245 10$aTide'])
})

test.each(['España', 'García', '© 2001', 'Ångström', 'Général', 'très'])('an unlabelled %s is Windows-1252', (text) => {
  expect(readAll(latin1(iso([`001 ${text}`], { scheme: ' ' })))).toMatchObject({
    ids: [text],
    codes: ['encoding-guessed'],
  })
})

test.each([
  'Dvořák',
  'Wałęsa',
  'Muñoz',
  'Ĉeĥio',
  '¿Qué?',
  '©2001',
  'Tōkyō',
  'Světlana Štěpan',
  'tři stříbrné',
  'Ǵorǵi Bašić',
])('%s in MARC-8 is no guess', (text) => {
  const { records, codes } = readAll(writeAll([record(`001 ${text}`)], iso2709, { encoding: 'marc8' }).bytes)
  expect([records[0].id.normalize(), codes]).toEqual([text, []])
})

test('bytes pasted into one field leave the UTF-8 of the others alone', () => {
  const { records } = readAll(latin1(iso([utf8AsLatin1('001 Café'), '500   $aIt\x92s \x93x\x94'])))
  expect(lines(records[0])).toEqual(['001 Café', '500   $aIt\ufffds \ufffdx\ufffd'])
})

test("a record with MARC-8's escapes is MARC-8, however its other bytes read", () => {
  const [one] = readAll(
    latin1(iso(['245 00$a\x1b(NMIR\x1b(B', '500   $aM\xfcller, caf\xe9 \xe6\xb2'], { scheme: ' ' })),
  ).records
  expect([one.source.encoding, one.get('245').get('a')]).toEqual(['marc8', 'мир'])
})
