import { MarcRecord } from '@marc/core'
import { declaredEncoding, markAsDecoded, pack, packedRecord, recordFormat } from '@marc/core/codec'
import { describe, expect, test } from 'vitest'
import { data, needs } from '../../../test/support/needs.ts'
import { field, latin1, readAll, registry, writeAll } from '../../../test/support/records.ts'

const typed = (type, ...lines) => new MarcRecord(`00000n${type}m  2200000   450 `, lines.map(field))
const general = (sets) => `20200101d2019    m  y0frey${sets}ba`
const book = (processingData, title = 'Caf\xe9') => typed('a', `100   $a${processingData}`, `200 1 $a${title}`)
const processingData = (record) => record.get('100').get('a')
const reread = (bytes, options) => readAll(bytes, options).records[0]

test.each([
  ['marc21', 'bibliographic', typed('a', '100 1 $aRuiz', '245 10$aTide')],
  ['marc21', 'bibliographic', typed('a', '200   $aLocal', '245 10$aTide')],
  ['marc21', 'bibliographic', typed('a')],
  ['marc21', 'authority', typed('z', '008 200101n', '100 1 $aRuiz')],
  ['marc21', 'holdings', typed('x', '004 b1', '852   $aMain')],
  ['unimarc', 'bibliographic', book(general('50      '))],
  ['unimarc', 'bibliographic', typed('a', '200 1 $aCanaux')],
  ['unimarc', 'bibliographic', typed('a', `100   $a${general('50      ')}`)],
  ['unimarc', 'bibliographic', typed('a', '008 Aax3', `100   $a${general('50      ')}`, '200 1 $aCanaux')],
  ['unimarc', 'authority', typed('x', '100   $a20200101afrey50      ba0', '210 02$aSociete')],
  ['unimarc', 'authority', typed('y', '100   $a        afrey50      ba0', '245   $aHugo$tOeuvres')],
  ['unimarc', 'holdings', typed('a', '004 b1', '100   $a20200101frey50      ba0')],
])('%s %s is recognised, built or packed (%#)', (family, kind, record) => {
  expect(recordFormat(record)).toEqual({ family, kind })
  expect(recordFormat(reread(writeAll([record], 'iso2709').bytes))).toEqual({ family, kind })
})

test('asking leaves a packed record packed', () => {
  const built = book(general('50      '))
  const before = structuredClone(pack(built))
  const record = packedRecord(built.leader, before)
  expect(declaredEncoding(record)).toBe('utf-8')
  expect(pack(record)).toBe(before)
})

test.each([
  [general('50      '), 'utf-8'],
  [general('0103    '), 'iso5426'],
  [general('O1O3----'), 'iso5426'],
  [general('0102    '), 'koi8-r'],
  [general('0179    '), 'cp866'],
  [general('0189    '), 'windows-1251'],
  [general('010289  '), 'windows-1251'],
  [general('99      '), 'koi8-r'],
  [general('0110    '), 'gb18030'],
  [general('0120    '), 'gb18030'],
  [general('01      '), undefined],
  [general('        '), undefined],
  ['20200101d2019 m y0frey0103 ba', 'iso5426'],
  ['20200101d1950', undefined],
  ['20200101uuuuu5003', undefined],
])('100 $a %j declares %s', (value, name) => expect(declaredEncoding(book(value))).toBe(name))

test('leader/09 is an encoding in MARC 21 only', () => {
  const marc21 = typed('a', '245 10$aTide')
  const person = new MarcRecord('00000nx  a2200000   45  ', [field('100   $a20200101afrey0103    ba0')])
  const unimarc = book(general('0103    '))
  expect([marc21, person].map(declaredEncoding)).toEqual(['marc8', 'iso5426'])
  for (const record of [marc21, unimarc]) markAsDecoded(record)
  expect([marc21.leader[9], unimarc.leader[9]]).toEqual(['a', ' '])
})

describe('writing UNIMARC', () => {
  /** The record as it is read from ISO 5426, where C2 is an acute accent. */
  function fromIso5426(record) {
    const bytes = writeAll([record], 'iso2709').bytes.toString('latin1').replace('\xc3\xa9', '\xc2e')
    return reread(latin1(bytes), { encoding: 'iso5426' })
  }

  const formats = registry.codecs.filter(
    ({ encoder, cannotCarry }) => encoder && !cannotCarry?.includes('marc-structure'),
  )
  test.each(formats.map(({ name }) => name))('%s gets the new code, and the record keeps the old', (format) => {
    const record = fromIso5426(book(general('0103    '))).freeze()
    const { bytes, codes } = writeAll([record], format)
    expect(codes).not.toContain('encoding-label')
    expect(processingData(reread(bytes, { format }))).toBe(general('50      '))
    expect(processingData(record)).toBe(general('0103    '))
  })

  test("a third party's format gets it too", () => {
    const format = { uri: 'urn:example:data', name: 'data', encoder: () => ({ encode: processingData }) }
    expect(writeAll([fromIso5426(book(general('0103    ')))], format).text).toBe(general('50      '))
  })

  test.each([
    ['x', '20200101afrey0103    ba0', '20200101afrey50      ba0'],
    ['c', '20200101frey0103    ba0', '20200101frey50      ba0'],
    ['a', '20200101d2019----m--y0sloy0103----ba', '20200101d2019----m--y0sloy50------ba'],
    ['a', '19901203a19909999                 ba', '19901203a19909999         50      ba'],
    ['a', '20200101d2019 m y0frey0103 ba   ', '20200101d2019 m y0frey50   ba   '],
    ['a', '20200101d2019    m  y0frey0103', '20200101d2019    m  y0frey50  '],
  ])('leader/06 %s: %j becomes %j', (type, before, after) => {
    const record = fromIso5426(typed(type, `100   $a${before}`, '300   $aCaf\xe9'))
    const written = reread(writeAll([record], 'iso2709').bytes)
    expect([processingData(written), written.leader[9]]).toEqual([after, ' '])
  })

  test('a 100 $a that stops short is padded only for an 8-bit encoding', () => {
    const record = fromIso5426(book('20200101d2019'))
    expect(processingData(reread(writeAll([record], 'iso2709').bytes))).toBe('20200101d2019')
    expect(writeAll([record], 'iso2709', { encoding: 'gbk' }).text).toContain('20200101d2019             0120\x1e')
  })

  test.each([
    ['cp1251', '0189    ', 'Реки и мосты'],
    ['KOI8-R', '0199    ', 'Реки и мосты'],
    ['ibm866', '0179    ', 'Реки и мосты'],
    ['gb2312', '0110    ', '河流与桥梁'],
    ['gb18030', '0120    ', '河流与桥梁'],
  ])('%s is declared as %j', (encoding, sets, title) => {
    const { bytes, codes } = writeAll([book(general('50      '), title)], 'iso2709', { encoding })
    const record = reread(bytes, { encoding })
    expect([processingData(record), record.get('200').get('a'), codes]).toEqual([general(sets), title, []])
  })

  test.each(['marc8', 'windows-1252'])('%s has no code, so the label is blanked and that is reported', (encoding) => {
    const { text, codes } = writeAll([book(general('50      '))], 'iso2709', { encoding })
    expect(text).toContain(general('        '))
    expect(codes).toEqual(['encoding-label'])
  })

  test('a 100 $a with no clear place for the code is kept and reported', () => {
    const odd = '20200101 entered by hand, see the card'
    const { text, codes } = writeAll([fromIso5426(book(odd))], 'marcxml')
    expect(text).toContain(odd)
    expect(codes).toEqual(['encoding-label'])
  })

  test('a built record keeps its label in UTF-8, with a report if that is false', () => {
    const { text, codes } = writeAll([book(general('0103    '))], 'iso2709')
    expect(text).toContain(general('0103    '))
    expect(codes).toEqual(['encoding-label'])
    expect(writeAll([book(general('0103    '), 'Plain')], 'iso2709').codes).toEqual([])
  })

  needs('../shared')('UTF-8 that stays UTF-8 keeps its bytes, whatever it declares', () => {
    const input = data('unimarc/fnsp-serials-400.utf8.mrc')
    const { records } = readAll(writeAll(readAll(input).records, 'marcxchange').bytes)
    expect(writeAll(records, 'iso2709').bytes.equals(input)).toBe(true)
  })
})
