import { codepages } from '@marc/codepages'
import { expect, test } from 'vitest'
import { iso, latin1, readAll, record, writeAll } from '../../../test/support/records.ts'

test.each([
  ['cp866', 'Да', '\x84\xa0'],
  ['Windows-1251', 'Да', '\xc4\xe0'],
  ['gbk', '中', '\xd6\xd0'],
  ['big5', '功', '\xa5\\'],
  ['cp1252', '€', '\x80'],
])('%s goes both ways', (encoding, text, bytes) => {
  const binary = latin1(iso([`245 00$a${bytes}`], { scheme: ' ' }))
  expect(readAll(binary, { encoding }).records[0].get('245').value).toBe(text)
  expect(writeAll(record(`245 00$a${text}`), 'iso2709', { encoding }).bytes).toEqual(binary)
})

test('decomposed letters are composed to fit, and what cannot fit is reported', () => {
  const { bytes, problems } = writeAll(record('245 00$ae\u0301Д'), 'iso2709', { encoding: 'latin1' })
  expect(bytes.toString('latin1')).toContain('\x1fa\xe9?')
  expect(problems).toMatchObject([{ code: 'unwritable-character', action: 'lossy', tag: '245' }])
})

test('bytes outside the code page are reported', () => {
  expect(readAll(latin1(iso(['001 \xd6'])), { encoding: 'gbk' })).toMatchObject({
    ids: ['\ufffd'],
    codes: ['invalid-bytes'],
  })
})

test('encodings that are not built on ASCII are not offered', () => {
  expect(['utf16le', 'base64', 'klingon'].map(codepages.find)).toEqual([undefined, undefined, undefined])
})

test('ISO-2022-JP is read when it is named', () => {
  // `iso` takes a dollar for a delimiter, so the escape's is put in afterwards.
  const binary = latin1(iso(['245 00$a\x1b#BF|K\\\x1b(B$bx'], { scheme: ' ' }).replace('#', '$'))
  const { records, problems } = readAll(binary, { encoding: 'ISO-2022-JP' })
  expect([records[0].get('245').subfields.map(({ value }) => value), problems]).toEqual([['日本', 'x'], []])
})
