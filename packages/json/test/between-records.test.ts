import { expect, test } from 'vitest'
import { readInEveryWay } from '../../../test/support/parts.ts'
import { iso, LEADER, readAll, record, writeAll } from '../../../test/support/records.ts'

const line = (id, format = 'jsonl') => writeAll(record(`001 ${id}`, '245 10$aTide$cRuiz'), format).text.trim()
const [a, b] = [line('a'), line('b')]
const read = (text) => readInEveryWay(text, { format: 'json' })
const actions = ({ problems }) => problems.map(({ action }) => action)

test.each(['Page 2 of 9', '[INFO] 3 records, "done"', '-----\n\n// next', '<br />', 'null', '}'])(
  'the junk %j takes no record number',
  (junk) => {
    const layouts = [`${a}\n${junk}\n${b}`, `${junk}\n${a}\n${b}`, `${a}\n${b}\n${junk}`, `[${a},${junk},${b}]`]
    for (const text of [...layouts, `[${a},${b},${junk}]`, `[${a}]\n${junk}\n[${b}]`]) {
      const { records, problems } = read(text)
      expect(records.map(({ source }) => source.number)).toEqual([1, 2])
      expect([text, problems]).toMatchObject([text, [{ code: 'stray-bytes', action: 'repaired' }]])
      expect(String(Buffer.from(problems[0].raw))).toContain(junk)
    }
  },
)

test.each(['jsonl', 'oclc-json', 'flat-json', 'isis-json', 'marchash'])(
  'in %s, neither the start nor the end of a record passes for junk',
  (format) => {
    const whole = line('x', format)
    const starts = Array.from({ length: whole.length - 1 }, (_, at) => whole.slice(0, at + 1))
    const ends = Array.from({ length: whole.lastIndexOf('"') }, (_, at) => whole.slice(at + 1))
    // The list of fields on its own is a whole record in flat-json.
    for (const piece of [...starts, ...ends.filter((end) => !end.includes('[["LDR'))]) {
      for (const text of [`${whole}\n${piece}\n${whole}`, `{"docs":[${whole},${piece},${whole}]}`]) {
        expect([text, actions(readAll(text, { format }))]).toEqual([text, expect.arrayContaining(['skipped'])])
      }
    }
  },
)

test.each([iso(['001 x', '245 10$aTide']), `=LDR  ${LEADER}\n=001  x`, '<record><leader>x</leader></record>'])(
  'a record in another format is skipped with its bytes',
  (other) => {
    const { problems } = read(`${a}\n${other}\n${b}`)
    expect(problems).toMatchObject([{ action: 'skipped', record: 2, raw: new Uint8Array(Buffer.from(`${other}\n`)) }])
  },
)

test.each([
  ['an array', `[\n${a},\n${b}\n]`],
  ['a wrapper', `{"total":2,"docs":[\n${a},\n${b}\n],"next":{"page":"two","last":true}}`],
  ['a wrapper for each record', `{"hits":[{"id":1,"record":${a}},{"id":2,"record":${b}}]}`],
  ['an object by number', `{"1":${a},"2":${b}}`],
])('%s is complete only when it is closed', (_, whole) => {
  expect(read(whole).ids).toEqual(['a', 'b'])
  expect(actions(read(whole))).not.toContain('skipped')
  for (let length = whole.indexOf(a) + a.length; length < whole.length; length++) {
    const found = (length % 5 ? readAll : read)(whole.slice(0, length))
    expect([length, actions(found).filter((action) => action === 'skipped')]).toEqual([length, ['skipped']])
  }
})

test('a bracket in junk opens no array', () => {
  expect(read(`${a}\n\x1b[0m\n${b}`)).toMatchObject({ ids: ['a', 'b'], codes: ['stray-bytes'] })
})

test('an array that is cut short is noticed though another follows', () => {
  expect(read(`[${a},\n[${b}]`)).toMatchObject({ ids: ['a', 'b'], codes: ['truncated-file'] })
})
