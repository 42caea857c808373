import { expect, test } from 'vitest'
import { readInEveryWay } from '../../../test/support/parts.ts'
import { LEADER } from '../../../test/support/records.ts'

const [a, b] = ['a', 'b'].map((id) => `=LDR  ${LEADER}\n=001  ${id}\n=245  10$aTide\n`)
const read = (text) => readInEveryWay(text, { format: 'mrk' })

test.each(['Page 2 of 9', '====', 'Warning: Undefined variable $x\nTotal: US$5', '<br />'])(
  'the junk %j takes no record number',
  (junk) => {
    for (const text of [`${a}\n${junk}\n\n${b}`, `${a}\n${junk}\n${b}`, `${junk}\n${a}\n${b}`, `${a}\n${b}\n${junk}`]) {
      const { records, problems } = read(text)
      expect(records.map(({ source }) => source.number)).toEqual([1, 2])
      expect(problems).toMatchObject([{ code: 'stray-bytes', action: 'repaired' }])
      expect(String(Buffer.from(problems[0].raw)).trim()).toBe(junk)
    }
  },
)

test.each(['=', '=LD', '=24510$aTide', 'pools /$cRuiz', a.replaceAll('=', ''), `{"leader":"${LEADER}"}`])(
  'the broken record %j is skipped with its bytes',
  (broken) => {
    const { ids, problems } = read(`${a}\n${broken}\n\n${b}`)
    expect([ids, problems]).toMatchObject([['a', 'b'], [{ code: 'bad-record', action: 'skipped', record: 2 }]])
    expect(String(Buffer.from(problems[0].raw))).toBe(`${broken}\n\n`)
  },
)

test.each([a.replace('=245', '#12\n=245') + b, `${a}#12\n\n${b}`, `${b}\n${a}#12`])(
  'a comment inside a record is reported',
  (text) => {
    for (const input of [text, text.replaceAll('\n', '\r\n')]) {
      expect(read(input).problems).toMatchObject([{ id: 'a', message: expect.stringContaining('"#12"') }])
    }
  },
)

test('a comment between records is not', () => {
  expect(read(`# one\n${a}# two\n${b}\n# three\n${a}\n# end\n`).problems).toEqual([])
})

test('a dollar sign that was taken for a delimiter is reported where it shows', () => {
  expect(read(`${a}=020  \\\\$cUS$ 12\n`).problems).toMatchObject([{ code: 'bad-subfield-code', tag: '020' }])
})
