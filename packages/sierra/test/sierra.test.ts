import { checkCodec } from '@marc/codec-kit'
import { sierra } from '@marc/sierra'
import { expect, test } from 'vitest'
import { LEADER, lines, readAll } from '../../../test/support/records.ts'

const leader = { fieldTag: '_', content: LEADER }
const control = (marcTag, content) => ({ fieldTag: 'y', marcTag, ind1: ' ', ind2: ' ', content, subfields: null })
const title = { fieldTag: 't', marcTag: '245', ind1: '1', ind2: '0', subfields: [{ tag: 'a', content: 'Café {"id":' }] }
const bib = (id, ...more) => ({
  id: `100${id}`,
  deleted: false,
  locations: [{ id: 'main', name: 'Main' }],
  varFields: [title, control('001', id), ...more, leader],
})
const deleted = { id: '1009', deletedDate: '2024-05-01', deleted: true }
const [a, b] = [bib('a'), bib('b')]
const text = (value) => JSON.stringify(value)
const sorted = (object) => Object.fromEntries(Object.entries(object).sort())

test('it passes the kit', () =>
  checkCodec(sierra, { samples: [text({ total: 3, entries: [a, deleted, b] }), `${text(a)}\n${text(b)}\n`] }))

test.each([
  ['a list', text({ total: 2, start: 0, entries: [a, b] })],
  ['an indented list', JSON.stringify({ entries: [a, b], total: 2 }, undefined, 2)],
  ['pages run together', text({ entries: [a] }) + text({ entries: [b] }) + text({ total: 0, entries: [] })],
  ['a wrapper for each', text([{ data: a, debugInfo: [{ query: 'x' }] }, { data: b }])],
  ['a record a line, with sorted keys', `${text(sorted(a))}\r\n${text(sorted(b))}\r\n`],
  ['bibs that carry their items', text([{ ...a, items: [{ id: '7', deleted: false, varFields: [] }] }, b])],
])('records are found in %s, with the control fields first', (_, input) => {
  const { records, problems } = readAll(input)
  expect([records.map(lines), problems]).toEqual([['a', 'b'].map((id) => [`001 ${id}`, '245 10$aCafé {"id":']), []])
  expect(records[0].leader).toBe(LEADER)
})

test('a deleted record is reported with its id, and takes no number', () => {
  const { records, problems } = readAll(text({ entries: [deleted, a] }))
  expect(records[0].source.number).toBe(1)
  expect(problems).toMatchObject([{ code: 'deleted-record', action: 'repaired', offset: 12 }])
  expect(problems[0].message).toBe('The server has deleted record 1009 on 2024-05-01')
  expect(readAll(text(deleted)).codes).toEqual(['deleted-record'])
})

test("the 008 loses Sierra's copy of the leader, with a report if the two differ", () => {
  const fixed = '240101s2024    mau           000 0 eng d'
  const same = readAll(text(bib('a', control('008', `${fixed}nam i `))))
  const other = readAll(text(bib('a', control('008', `${fixed}cas a `))))
  expect([lines(same.records[0])[1], same.codes]).toEqual([`008 ${fixed}`, []])
  expect([lines(other.records[0])[1], other.codes]).toEqual([`008 ${fixed}`, ['unknown-content']])
})

test('a varField that is not MARC is reported without its text', () => {
  const { ids, problems } = readAll(text(bib('a', { fieldTag: 'x', content: 'Ask Ana' })))
  expect([ids, problems.map(({ message }) => message)]).toEqual([
    ['a'],
    ['A varField with the fieldTag "x" has no marcTag, and was left out'],
  ])
})

test.each([
  ['an item', { id: '7', bibIds: ['100a'], varFields: [title] }, /record 7 is not MARC/],
  ['a patron', { id: '8', varFields: [{ fieldTag: 'n', content: 'Ruiz, Ana' }] }, /record 8 is not MARC/],
  ['a bib without varFields', { id: '9', deleted: false, bibLevel: { code: 'm' } }, /fields=varFields/],
])('%s is skipped', (_, object, reason) => {
  const { records, problems } = readAll(text({ entries: [object] }))
  expect([records, problems]).toMatchObject([[], [{ action: 'skipped', message: expect.stringMatching(reason) }]])
})

test('an error ends the run, unless it only says that nothing was found', () => {
  const error = (code, name) => text({ code, specificCode: 0, httpStatus: 400, name })
  expect(() => readAll(error(123, 'Unauthorized'))).toThrow(/answered with an error \(123: Unauthorized\)/)
  expect(readAll(text(a) + error(107, 'Record not found'))).toMatchObject({ ids: ['a'], codes: ['server-error'] })
})

test('a list that is cut anywhere says so, and a record that is cut does not take the next with it', () => {
  const whole = text({ entries: [a, b] })
  for (let length = whole.indexOf('varFields') + 12; length < whole.length; length++)
    expect(readAll(whole.slice(0, length)).problems.at(-1).action).toBe('skipped')
  for (let length = 1; length < text(a).length; length++) {
    const { ids, problems } = readAll(`${text(a).slice(0, length)}\n${text(b)}\n`)
    expect([length, ids, problems.at(-1).action]).toEqual([length, ['b'], 'skipped'])
  }
})

test('the member marc is read where there are no varFields', () => {
  const data = { ind1: '1', ind2: '0', subfields: [{ code: 'a', data: 'Moths' }] }
  const marc = {
    leader: LEADER,
    fields: [
      { tag: '245', data },
      { tag: '001', value: 'm', data: null },
    ],
  }
  const { records, ids, codes } = readAll(text({ entries: [{ id: '1001', marc }, deleted, { marc, ...a }] }))
  expect([records[0].leader, lines(records[0])]).toEqual([LEADER, ['001 m', '245 10$aMoths']])
  expect([ids, codes]).toEqual([['m', 'a'], ['deleted-record']])
})

test('a deletion is claimed, but not any JSON with a deletedDate', () => {
  const claims = [deleted, { name: 'Ana', deletedDate: '2024-05-01' }].map((one) =>
    sierra.sniff(Buffer.from(text(one))),
  )
  expect(claims).toEqual(['maybe', false])
})
