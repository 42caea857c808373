import { checkCodec } from '@marc/codec-kit'
import { turbomarc } from '@marc/xml'
import { expect, test } from 'vitest'
import { needs } from '../../../test/support/needs.ts'
import { LEADER, lines, readAll, record, writeAll } from '../../../test/support/records.ts'
import { scratch, tool } from '../../../test/support/run.ts'

const FIELDS = ['001 ex1', '245 1 $aTide & pools$@x']
const XML = `<r><l>${LEADER}</l><c001>ex1</c001><d245 i1="1" i2=" "><sa>Tide &amp; pools</sa><s code="@">x</s></d245></r>`
const inSru = (data) =>
  `<searchRetrieveResponse><records><record><recordData>${data}</recordData></record></records></searchRetrieveResponse>`

test('it passes the kit', () => checkCodec(turbomarc, { runs: 30 }))

test('tags and codes are written into the names, where they fit', () => {
  expect(writeAll([record(...FIELDS)], 'turbomarc').text.split('\n')[2]).toBe(XML)
})

test.each([
  ['alone', XML],
  ['with a prefix', `<t:collection xmlns:t="x">${XML.replace(/<(\/?)/g, '<$1t:')}</t:collection>`],
  ['in SRU', inSru(XML)],
  ['in SRU as a string', inSru(XML.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))],
])('it is read %s', (_, input) => {
  const { records, problems } = readAll(input)
  expect([records.map(lines), records[0].leader, problems]).toEqual([[FIELDS], LEADER, []])
})

test('what is not MARC is reported, and a broken record is named by its 001', () => {
  const { ids, problems } = readAll(XML.replace('</r>', '<comment>Hi</comment></r>') + XML.replace('</sa>', ''))
  expect([ids, problems]).toMatchObject([['ex1'], [{ code: 'unknown-content' }, { code: 'bad-xml', id: 'ex1' }]])
})

needs('yaz')('yaz reads odd tags, codes and values back to the same binary', () => {
  const records = [record(...FIELDS, 'CAT   $A a\r\nb\t$b$-"', '2@5 "<$ax')]
  for (const pretty of [false, true]) {
    const path = scratch()('out.xml', writeAll(records, 'turbomarc', { pretty }).bytes)
    expect(String(tool('yaz-marcdump', ['-i', 'turbomarc', '-o', 'marc', path]))).toBe(
      writeAll(records, 'iso2709').text,
    )
  }
})

test.each([
  ['turbomarc', '<leader>'],
  ['marcxml', '<c001>'],
])('%s is detected though it quotes %s', (format, quoted) => {
  const { records } = readAll(writeAll([record(`500   $a${quoted}`)], format).text)
  expect([records[0].source.format, lines(records[0])]).toEqual([format, [`500   $a${quoted}`]])
})
