import { ControlField, DataField } from '@marc/core'
import { describe, expect, test } from 'vitest'
import { readInEveryWay } from './support/parts.ts'
import { readAll, record, registry, writeAll } from './support/records.ts'

const FORMATS = ['json', 'jsonl', 'oclc-json', 'flat-json', 'isis-json', 'marchash', 'marcxml', 'mrk']

describe.each(['shift_jis', 'gbk', 'big5'])('in %s', (encoding) => {
  const charset = registry.charset(encoding)
  const encode = (text) => charset.encode(text, expect.unreachable)
  // One character for each second byte that is also syntax, alone and before the real thing.
  const lead = encoding === 'big5' ? 0xb3 : 0x95
  const values = [...'[\\]{}'].flatMap((syntax) => {
    const character = charset.decode(Uint8Array.of(lead, syntax.charCodeAt(0)), expect.unreachable, expect.unreachable)
    return [character, `${character}中${syntax}"${character}${syntax}`]
  })
  const subfields = values.map((value) => ['a', value])
  const one = record().append(new ControlField('001', values[2]), new DataField('500', ' ', ' ', subfields))

  test.each(FORMATS)('%s is read with the encoding named', (format) => {
    const bytes = encode(writeAll([one, one], format).text)
    const { records, problems } = readInEveryWay(bytes, { format, encoding })
    expect([records.map(({ fields }) => fields), problems]).toEqual([[one.fields, one.fields], []])
  })

  test('XML is read by its declaration', () => {
    const bytes = encode(writeAll([one, one], 'marcxml').text.replace('UTF-8', encoding))
    expect(readInEveryWay(bytes, { format: 'marcxml' })).toMatchObject({ records: [one, one], problems: [] })
  })

  test('JSON that breaks for want of the name says so', () => {
    const { problems } = readAll(encode(writeAll(record(`001 ${values[2]}`), 'jsonl').text))
    expect(problems[0].message).toContain('name its encoding')
  })
})
