import { checkCodec } from '@marc/codec-kit'
import { parse, Registry } from '@marc/core'
import { marcxmlJson, xmlInJson } from '@marc/json'
import { describe, expect, test } from 'vitest'
import { LEADER, latin1, lines, readAll, registry } from '../../../test/support/records.ts'

const text = (value) => JSON.stringify(value)
const FIELDS = ['001 ex1', '245 1 $aCafé "𝄞"$6x']

describe('MARCXML-shaped JSON', () => {
  test('a datafield with no tag is not claimed', () => {
    expect(marcxmlJson.sniff(Buffer.from(text({ datafield: { name: 'age', type: 'int' } })))).toBe(false)
  })

  /** The same record, with each element made by a function of its attributes and its text. */
  const shaped = (element, prefix = '') => ({
    [`${prefix}datafield`]: {
      ...element({ tag: '245', ind1: '1', ind2: ' ' }),
      [`${prefix}subfield`]: [element({ code: 'a' }, 'Café "𝄞"'), element({ code: '6' }, 'x')],
    },
    [`${prefix}controlfield`]: [element({ tag: '001' }, 'ex1')],
    [`${prefix}leader`]: LEADER,
  })
  const marked = (mark, textKey) => (attributes, value) => ({
    ...Object.fromEntries(Object.entries(attributes).map(([name, one]) => [mark + name, one])),
    [textKey]: value,
  })
  const plain = shaped(marked('', 'content'))
  const numbers = (attributes, value) =>
    marked('@_', '#text')(
      Object.fromEntries(Object.entries(attributes).map(([name, one]) => [name, Number(one) || one.trim()])),
      value,
    )

  test('it passes the kit', () =>
    checkCodec(marcxmlJson, {
      samples: [text({ collection: { record: [plain, plain] } }), `${text(plain)}\n`.repeat(2)],
    }))

  test.each([
    ['content', plain],
    ['#text', { record: shaped(marked('', '#text')) }],
    [
      '@tag',
      { collection: { '@xmlns': 'x', record: [{ '@type': 'Bibliographic', ...shaped(marked('@', '#text')) }] } },
    ],
    ['prefixes', { 'marc:record': { '@xmlns:marc': 'x', ...shaped(marked('@', '$'), 'marc:') } }],
    ['attributes under $', { record: { ...shaped((attributes, _) => ({ $: attributes, _ })), leader: [LEADER] } }],
    ['text under _text', { ...shaped((_attributes, _text) => ({ _attributes, _text })), leader: { _text: LEADER } }],
    ['numbers and trimmed blanks', shaped(numbers)],
  ])('it is read with %s', (_, value) => {
    const { records, problems } = readAll(text(value))
    expect([records.map(lines), records[0].leader, problems]).toEqual([[FIELDS], LEADER, []])
  })

  test("Aleph's carets are blanks only where the leader has them", () => {
    const withLeader = (leader) => text({ leader, controlfield: { tag: '007', '#text': 'cr^b' } })
    const { records } = readAll(withLeader(LEADER.replaceAll(' ', '^')) + withLeader(LEADER))
    expect([records[0].leader, records.flatMap(lines)]).toEqual([LEADER, ['007 cr b', '007 cr^b']])
  })

  test('a repeated key keeps every field, and an unknown key is reported', () => {
    const control = (tag) => `"controlfield":{"tag":"${tag}","content":"x"}`
    const { records, codes } = readAll(
      `{"leader":"${LEADER}",${control('001')},${control('003')},"note":{"toString":1}}`,
    )
    expect([lines(records[0]), codes]).toEqual([
      ['001 x', '003 x'],
      ['unknown-content', 'repeated-key'],
    ])
  })

  test('junk and strangers between records are reported', () => {
    const { ids, codes } = readAll(`${text(plain)}\n[INFO] Done\n${text(plain)}\n{"total":2}\n`)
    expect([ids, codes]).toEqual([
      ['ex1', 'ex1'],
      ['stray-bytes', 'stray-bytes'],
    ])
  })
})

describe('MARCXML in a string', () => {
  const xml = `<record>\n<leader>${LEADER}</leader><controlfield tag="001">ex1</controlfield><datafield tag="245" ind1="1" ind2=" "><subfield code="a">Café "𝄞"</subfield><subfield code="6">x</subfield></datafield></record>`
  const alma = { title: '<i>Café</i> [', anies: [`<?xml version="1.0" encoding="UTF-16"?>${xml}`] }
  const escaped = (json, characters) =>
    json.replace(characters, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)

  test('it passes the kit', () =>
    checkCodec(xmlInJson, { registry, samples: [text({ bib: [alma, alma] }), `${text(alma)}\n`.repeat(2)] }))

  test.each([
    ["Alma's list", text({ bib: [alma, alma], total_record_count: 2 })],
    ['escapes for all but ASCII', escaped(text([alma, alma]), /[^ -~]/g)],
    ['escapes for markup', escaped(text([alma, alma]), /[<>]/g).replaceAll('/', '\\/')],
    ['a reply with its headers', `HTTP/1.1 200 OK\r\nETag: "1"\r\n\r\n${text([alma, alma])}`],
    ['a collection under any key', text({ response: { fullrecord: `<collection>${xml}${xml}</collection>` } })],
  ])('it is read from %s', (_, input) => {
    const { records, problems } = readAll(input)
    expect([records.map(lines), problems]).toEqual([[FIELDS, FIELDS], []])
  })

  test('keys that are numbers keep their order', () => {
    const entry = (id) => `"${id}":${text({ 'marc-xml': xml.replace('ex1', id) })}`
    expect(readAll(`{"records":{${entry('20')},${entry('3')}},"items":[]}`).ids).toEqual(['20', '3'])
  })

  test('one string may be longer than the limit for a record', () => {
    const input = text({ xml: `<collection>${xml.repeat(1500)}</collection>` })
    const { records, problems } = readAll(input, { maxRecordBytes: 100_000 })
    expect([records.length, new Set(records.flatMap(lines)), problems]).toEqual([1500, new Set(FIELDS), []])
  })

  test('escapes are Unicode in any encoding', () => {
    const { records } = readAll(latin1(escaped(text(alma), /[^\0-\xff]/g)), { encoding: 'cp1252' })
    expect(lines(records[0])).toEqual(FIELDS)
  })

  test('a bib with no MARCXML is skipped, and a list that is cut short is reported', () => {
    const bibs = [{ anies: null }, { anies: [] }, { anies: ['<record><dc:title>Tide</dc:title></record>'] }, alma]
    const { ids, codes } = readAll(text({ bib: bibs }).slice(0, -2))
    expect([ids, codes]).toEqual([['ex1'], [...Array(3).fill('foreign-record'), 'truncated-file']])
  })

  test('marc-in-json that quotes MARCXML is still marc-in-json', () => {
    expect(readAll(text({ leader: LEADER, fields: [{ '001': xml }] })).ids).toEqual([xml])
  })

  test('without marcxml in the registry, the error names the package', () => {
    expect(() => parse(text(alma), { registry: new Registry().register(xmlInJson) })).toThrow(/@marc\/xml/)
  })
})
