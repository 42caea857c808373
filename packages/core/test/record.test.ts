import assert from 'node:assert'
import { inspect } from 'node:util'
import { arbitraryRecord } from '@marc/codec-kit'
import { ControlField, DataField, MarcRecord } from '@marc/core'
import { pack, packedRecord } from '@marc/core/codec'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { field, LEADER, lines, record } from '../../../test/support/records.ts'

const LINES = [
  '001 ex1',
  'FMT BK',
  '245 10$6880-01$aTide pools /$cZoé',
  '650  0$aRivers',
  '500   $aNote',
  '651  0$aLoire',
  '880 10$6245-01/(3/r$aبرك',
  '880 10$6245-00$aOther',
]

function packed(built) {
  const { bytes, tags, starts } = pack(built)
  return packedRecord(built.leader, { bytes: bytes.slice(0, starts.at(-1) + 4), tags, starts })
}

describe.each([
  ['a built record', () => record(...LINES)],
  ['a packed record', () => packed(record(...LINES))],
])('%s', (_, make) => {
  const tags = (fields) => fields.map(({ tag }) => tag)

  test.each([
    ['650', ['650']],
    ['6xx', ['650', '651']],
    ['6XX', ['650', '651']],
    ['500-650', ['650', '500']],
    [
      ['651', '0xx'],
      ['001', '651'],
    ],
    [(one) => one.matches(/Loire/), ['651']],
    ['999', []],
  ])('selects by %s, in the order given', (selector, expected) => {
    expect(tags(make().getAll(selector))).toEqual(expected)
    expect(make().get(selector)?.tag).toBe(expected[0])
  })

  test('is right after any mutation', () => {
    const one = make()
    one.get('500').tag = '590'
    expect([one.get('500'), one.get('590').value]).toEqual([undefined, 'Note'])
    expect(tags(one.remove('880'))).toEqual(['880', '880'])
    one.remove(one.get('651'))
    one.insert(field('300   $a9 p.')).append(field('100 1 $aRuiz'))
    one.get('245').subfields.shift()
    expect(lines(packed(one))).toEqual([
      '001 ex1',
      'FMT BK',
      '245 10$aTide pools /$cZoé',
      '300   $a9 p.',
      '650  0$aRivers',
      '590   $aNote',
      '100 1 $aRuiz',
    ])
    one.fields.reverse()
    expect(one.tags[0]).toBe('100')
    one.fields = [field('001 new')]
    expect(one.id).toBe('new')
  })

  test('looks plain to deep equality, cloning, printing and proxies', () => {
    assert.deepStrictEqual(make(), record(...LINES))
    assert.notDeepStrictEqual(make(), record('001 ex1'))
    expect(make()).not.toEqual(record('001 ex1'))
    expect(structuredClone(make())).toEqual(make().toJSON())
    expect(inspect(make(), { depth: 4 })).toContain("{ code: 'a', value: 'Rivers' }")
    expect(new Proxy(make(), {}).id).toBe('ex1')
  })

  test('finds the 880 that is linked to a field', () => {
    const one = make()
    expect(one.linked(one.get('245')).map((linked) => linked.get('a'))).toEqual(['برك'])
    expect(one.linked(one.get('650'))).toEqual([])
  })

  test('clones, compares, matches and freezes', () => {
    const one = make().freeze()
    const copy = one.clone()
    expect([copy.equals(one), one.matches(/Tide/g), one.matches(/Tide/g), one.matches(/ebb/)]).toEqual([
      true,
      true,
      true,
      false,
    ])
    copy.get('650').append('x', 'Maps')
    expect(copy.equals(one)).toBe(false)
    const changes = [
      () => one.append(field('500   $ax')),
      () => one.remove('650'),
      () => one.get('650').append('x', 'y'),
      () => Object.assign(one, { fields: [] }),
      () => Object.assign(one.get('650').subfields[0], { value: '' }),
    ]
    for (const change of changes) expect(change).toThrow(TypeError)
  })
})

test('a data field has values, codes and an iterator', () => {
  const subject = field('650  0$aRivers$zFrance$zLoire')
  expect([subject.value, subject.codes, subject.get('z'), subject.getAll('za')]).toEqual([
    'RiversFranceLoire',
    ['a', 'z'],
    'France',
    ['Rivers', 'France', 'Loire'],
  ])
  expect([...subject][0]).toEqual({ code: 'a', value: 'Rivers' })
  expect(new ControlField('245', 'damaged').get('a')).toBeUndefined()
})

test('toString is as ruby-marc prints it', () => {
  expect(String(record('001 ex1', '245 10$aTide$cRuiz'))).toBe(`LEADER ${LEADER}\n001 ex1\n245 10 $a Tide $c Ruiz \n`)
})

test('the leader is blank by default and has named positions', () => {
  const one = Object.assign(new MarcRecord(), { recordStatus: 'n', typeOfRecord: 'a', encodingLevel: '7' })
  expect([new MarcRecord().leader, one.leader, one.typeOfRecord]).toEqual([
    '          22        4500',
    '     na   22     7  4500',
    'a',
  ])
  expect(() => Object.assign(one, { recordStatus: 'new' })).toThrow('one character')
})

test('the plain form goes both ways', () => {
  const plain = {
    leader: LEADER,
    fields: [
      { tag: '001', value: 'x' },
      { tag: '009', ind1: '0', ind2: ' ', subfields: [{ code: 'a', value: ' y ' }] },
    ],
  }
  expect(MarcRecord.from(plain).get('009')).toBeInstanceOf(DataField)
  expect(MarcRecord.from(plain).toJSON()).toStrictEqual(plain)
  expect(() => MarcRecord.from({})).toThrow('Expected a record')
})

test('structural errors are named, and such a record is not packed', () => {
  const odd = new MarcRecord('short', [new DataField('24', '10', ' ', [['ab', 'x\x1fy']])])
  expect(odd.structuralErrors().map(({ code }) => code)).toEqual([
    'bad-leader',
    'bad-tag',
    'bad-indicator',
    'bad-subfield-code',
    'bad-character',
  ])
  expect(pack(odd)).toBeUndefined()
})

test('packing gives the bytes of a plain join, whichever fields were opened', () => {
  const plainly = ({ fields }) =>
    fields
      .map(
        (one) =>
          `${one.subfields ? one.ind1 + one.ind2 + one.subfields.map(({ code, value }) => `\x1f${code}${value}`).join('') : one.value}\x1e`,
      )
      .join('')
  const property = fc.property(arbitraryRecord(), fc.array(fc.nat(5)), (built, opened) => {
    const one = packed(built)
    for (const position of opened) one.at(position)
    const { bytes, starts } = pack(one)
    expect(Buffer.from(bytes.subarray(0, starts.at(-1))).toString()).toBe(plainly(built))
    expect(one).toEqual(built)
  })
  fc.assert(property, { seed: 1 })
})

test.each([null, { value: 'x' }, { tag: '001', value: 7 }, { tag: '245', subfields: [{ a: 'Tide' }] }, { '001': 'x' }])(
  'a plain field such as %j is refused',
  (field) => {
    expect(() => MarcRecord.from({ fields: [{ tag: '001', value: 'x' }, field] })).toThrow('Expected a record')
  },
)
