import { DataField } from '@marc/core'
import { json, jsonCodec } from '@marc/json'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LEADER, lines, readAll, record, writeAll } from '../../../test/support/records.ts'

const mij = (fields) => `{"leader":"${LEADER}","fields":[${fields}]}`
const note = (subfields) => mij(`{"500":{"ind1":" ","ind2":" ","subfields":[${subfields}]}}`)
const hash = (rest) => `{"type":"marc-hash","version":[1,0],"leader":"${LEADER}",${rest}}`
const flat = (fields, id = '') => `{${id}"record":[["LDR",null,null,"_","${LEADER}"],${fields}]}`

function read(format, text) {
  const { records, problems } = readAll(text, { format })
  return { fields: lines(records[0]), messages: problems.map(({ message }) => message) }
}

test.each([
  ['json', note('{"a":"x","2":"y","a":"z"}'), ['500   $ax$2y$az']],
  ['json', note('{"a":"x","\\u0061" : "z"}'), ['500   $ax$az']],
  ['json', mij('{"007":"x","007":"y"}'), ['007 x', '007 y']],
  ['json', mij('{"001":"x"}],"fields":[{"003":"y"}'), ['001 x', '003 y']],
  ['json', note('{"a":"x"}],"subfields":[{"b":"y"}'), ['500   $ax$by']],
  ['isis-json', '{"500":[{"_":"  ","a":"x","a":"y"}]}', ['500   $ax$ay']],
  ['isis-json', '{"7":["x"],"7":["y"]}', ['007 x', '007 y']],
  ['marchash', hash('"fields":[["001","x"]],"fields":[["003","y"]]'), ['001 x', '003 y']],
])('%s keeps every value of the repeated key in %s', (format, text, fields) => {
  expect(read(format, text)).toEqual({ fields, messages: [expect.stringMatching(/repeated.*kept/)] })
})

test.each([
  ['json', mij('{"001":"x"}').replace('{', '{"leader":"lost",')],
  ['json', note('{"code":"a","value":"lost","value":"x"}')],
  ['json', note('{"code":"a","value":"x","lost":"y"}')],
  ['json', mij('{"tag":"001","value":"x","lost":"y"}')],
  ['json', mij('{"tag":"500","ind1":" ","ind2":" ","subfields":[],"lost":"y"}')],
  ['oclc-json', `{"leader":"${LEADER}","controlfield":[{"tag":"001","data":"lost","data":"x"}]}`],
  ['marchash', hash('"fields":[["500"," "," ",[["a","x","lost"]]]]')],
  ['marchash', hash('"fields":[["500"," "," ",[["a","x"]],"lost"]]')],
  ['isis-json', '{"500":[[["_","  "],["a","x","lost"]]]}'],
  ['isis-json', '{"_id":"lost","1":["x"]}'],
  ['flat-json', flat('["001",null,null,"_","x"]', '"_id":"lost",')],
])('%s names what it leaves out of %s', (format, text) => {
  expect(read(format, text).messages).toEqual([expect.stringMatching(/lost.*left out/)])
})

test.each([
  ['json', note('{"a":"x","2":"y"}'), ['500   $ax$2y']],
  ['json', mij('{"003":"\\":","100":{"ind1":" ","ind2":" ","subfields":[{"a":":"}]}}'), ['003 ":', '100   $a:']],
  ['isis-json', '{"650":[{"_":" 7","a":"x","2":"y"}]}', ['650  7$ax$2y']],
  ['marchash', hash('"control":[["001",["x"]]],"data":[],"fields":[["003","y"]]'), ['001 x', '003 y']],
  ['flat-json', flat('["CAT","1","2","_","x"]'), ['CAT 12$_x']],
])('%s reads all of %s, in order', (format, text, fields) => {
  expect(read(format, text)).toEqual({ fields, messages: [] })
})

test.each(['7', '1.50', '1e5', '-0', '991234567890123456789', '9007199254740992', '1E400'])(
  'the bare number %s keeps its spelling',
  (number) => {
    const expected = { fields: [`001 ${number}`], messages: [expect.stringContaining(number)] }
    expect(read('json', mij(`{"001":${number}}`))).toEqual(expected)
    expect(read('marchash', hash(`"control":[["001",[${number}]]]`))).toEqual(expected)
    expect(read('json', mij(`{"001":${number},}`)).fields).toEqual(expected.fields)
  },
)

test("a plugin's dialect gets what JSON.parse gives, and its repeated keys are reported", () => {
  const property = fc.property(fc.json({ maxDepth: 3 }), (inner) => {
    const text = `{"own":1.50,"deep":[{"key":"lost","key":${inner}}]}`
    const seen = []
    const toRecord = (value) => seen.push(value) && record()
    const format = jsonCodec({ ...json, layout: 'lines', marker: /own/, opening: /^\{"own"$/, toRecord })
    expect(readAll(text, { format }).codes).toEqual(['repeated-key'])
    expect(seen).toEqual([JSON.parse(text)])
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('flat-json keeps a subfield _, and ISIS-JSON warns of a tag that it cannot keep', () => {
  const one = record('CAT   $_x', '500   $_$ay')
  expect(readAll(writeAll(one, 'flat-json').bytes).records).toEqual([one])
  expect(writeAll(record().append(new DataField('v12', ' ', ' ', [['a', 'x']])), 'isis-json').codes).toContain(
    'bad-tag',
  )
})
