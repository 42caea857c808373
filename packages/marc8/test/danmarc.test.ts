import { Registry } from '@marc/core'
import { iso2709 } from '@marc/iso2709'
import { danmarc } from '@marc/marc8'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { latin1, lines, readAll, record, registry, writeAll } from '../../../test/support/records.ts'
import { tool } from '../../../test/support/run.ts'
import { decode } from './decode.ts'

const AS_IN_YAZ = [
  ['Rødgrød på @0141ód@017a', 'Rødgrød på Łódź'],
  ['a@@b 2@*3 @¤ Den ¤gamle', 'a@b 2*3 ¤ Den ¤gamle'],
  ['@Ålborg S@åby', 'Ꜳlborg Sꜳby'],
  ['@@0141', '@0141'],
  ['caf@0301e', 'cafe\u0301'],
  ['Vi@0302@0323et', 'Vie\u0323\u0302t'],
  ['^etre `a ¨o ¸c @02C7s ´^e', 'e\u0302tre a\u0300 o\u0308 c\u0327 s\u030c e\u0302\u0301'],
]

test.each([
  ...AS_IN_YAZ,
  ['@UD8 @UE9', '— é'],
  ['@D83D@DE00', '😀'],
  ['se http://example.org/a_b^e`a og ^e', 'se http://example.org/a_b^e`a og e\u0302'],
  ['file_name x^2 ^n 5´ ^', 'file_name x^2 ^n 5´ ^'],
  ['00\x1fa^\x1fe\x1fåx\x1f@0141', '00\x1fa^\x1fe\x1fåx\x1f@0141'],
])('%j is read as %j', (bytes, text) => expect(decode(bytes, danmarc)).toEqual({ text, notes: [] }))

test.each([
  ['post@example.org', 'post@example.org'],
  ['cut @01', 'cut @01'],
  ['a@001Fb@D83D', 'a\ufffdb\ufffd'],
  ['e@0301\x1fbx', 'e\u0301\x1fbx'],
])('the damage in %j is reported', (bytes, text) => {
  expect(decode(bytes, danmarc).text).toBe(text)
  expect(decode(bytes, danmarc).notes).not.toEqual([])
})

needs('yaz')('yaz reads the same', () => {
  for (const [bytes, text] of AS_IN_YAZ) {
    expect(String(tool('yaz-iconv', ['-f', 'danmarc', '-t', 'utf8'], { input: latin1(bytes) }))).toBe(text)
  }
})

const FIELDS = ['001 00$a12345678$b870970', '004 00$rn$ae', '008 00$tm$å1999', '245 00$aBroer$øSøer$ÆÅer']

test('a record is read when the charset is named', () => {
  const { bytes } = writeAll([record(...FIELDS, '500 00$a@0141ódz')], 'iso2709', { encoding: 'latin1' })
  const { records } = readAll(bytes, { registry: new Registry().register(iso2709, danmarc), encoding: 'danMARC2' })
  expect(lines(records[0])).toEqual([...FIELDS, '500 00$aŁódz'])
  expect([records[0].id, records[0].get('001').get('b')]).toEqual(['12345678', '870970'])
})

const formats = registry.codecs.filter(
  ({ encoder, cannotCarry }) => encoder && !cannotCarry?.includes('marc-structure'),
)
test.each(formats.map(({ name }) => name))('subfields in 00X and Danish codes survive %s', (format) => {
  const { bytes, problems } = writeAll([record(...FIELDS)], format)
  expect(lines(readAll(bytes, { format }).records[0])).toEqual(FIELDS)
  // Line text warns that other programs may not take such a letter for a code.
  if (format === 'line') return
  expect(problems.filter(({ code, action }) => code === 'bad-subfield-code' && action !== 'repaired')).toEqual([])
})

test('a code that the charset cannot hold in one byte is reported as a loss', () => {
  const { problems } = writeAll([record('245 00$åx')], 'iso2709', { encoding: 'marc8' })
  expect(problems).toMatchObject([{ code: 'bad-subfield-code', action: 'lossy' }])
})
