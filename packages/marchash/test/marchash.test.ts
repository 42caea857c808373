import { checkCodec } from '@marc/codec-kit'
import { marchash } from '@marc/marchash'
import { expect, test } from 'vitest'
import { LEADER, readAll, record, writeAll } from '../../../test/support/records.ts'

const one = record('001 ex1', '245 1 $aTide')
const head = { type: 'marc-hash', version: [1, 0], leader: LEADER }
const title = ['245', '1', ' ', [['a', 'Tide']]]

test('marchash passes the kit', () => checkCodec(marchash))

test('it is written as ruby-marc writes it', () => {
  expect(JSON.parse(writeAll(one, 'marchash').text)).toEqual({ ...head, fields: [['001', 'ex1'], title] })
})

test('the proposal of 2009 is read too', () => {
  expect(readAll(JSON.stringify({ ...head, control: [['001', ['ex1']]], data: [title] })).records).toEqual([one])
})
