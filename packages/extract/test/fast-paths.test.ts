import { ControlField, DataField, MarcRecord, stringify } from '@marc/core'
import { pack, packedRecord } from '@marc/core/codec'
import { compileRules, documentCodec, extract, extractor, fieldExtractor, unique } from '@marc/extract'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const tag = fc.constantFrom('001', '245', '650', '651', '880', '880', 'CAT', 'OWN', '65')
const subfield = fc.tuple(fc.constantFrom(...'6aab'), fc.constantFrom('245-01', '650-02', 'CAT-00', 'x', 'y,', ''))
const field = fc.oneof(
  fc
    .tuple(tag, fc.array(subfield, { maxLength: 3 }))
    .map(([name, subfields]) => new DataField(name, ' ', '0', subfields)),
  tag.map((name) => new ControlField(name, 'text')),
)
const anyRecord = fc.array(field).map((fields) => new MarcRecord(undefined, fields))

test('rules that share one pass over the tags give what each spec gives alone', () => {
  const specs = ['001', '245a:245ab', '6xx', '651:650| 0|b', 'CATa', '880', '880$a', '...$b', '650$a{245$a}']
  const rules = specs.flatMap((spec) => [true, false, 'only'].map((alternateScript) => ({ spec, alternateScript })))
  const { row } = compileRules({ ...rules })
  const alone = rules.map(({ spec, ...options }) => extractor(spec, options))
  const property = fc.property(anyRecord, (one) => {
    const expected = alone.map((values) => values(one))
    expect(row(one).map((values) => values ?? [])).toEqual(expected)
    const packed = pack(one)
    if (!packed) return
    const unopened = packedRecord(one.leader, { ...packed, bytes: packed.bytes.slice() })
    expect(row(unopened).map((values) => values ?? [])).toEqual(expected)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('finding fields by tag numbers gives what comparing each tag gives', () => {
  const patterns = { 245: /^245$/, '65x': /^65\d$/, '6XX': /^6\d\d$/, CAT: /^CAT$/ }
  const property = fc.property(anyRecord, (one) => {
    for (const [spec, pattern] of Object.entries(patterns)) {
      const isOwn = ({ tag }) => pattern.test(tag)
      const isLinked = (other) => other.tag === '880' && pattern.test(other.get('6')?.slice(0, 3))
      const found = (alternateScript) => fieldExtractor(spec, { alternateScript })(one)
      expect(found(false)).toEqual(one.fields.filter(isOwn))
      expect(found('only')).toEqual(one.fields.filter(isLinked))
      expect(found(true)).toEqual(one.fields.filter((other) => isOwn(other) || isLinked(other)))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('repeats are dropped from short and long lists as a Set drops them', () => {
  const lists = fc.array(fc.nat(30), { maxLength: 50, size: 'max' })
  fc.assert(
    fc.property(lists, (list) => void expect(unique(list)).toEqual([...new Set(list)])),
    { seed: 1 },
  )
})

test('a spec may serve two sets of rules, or be compiled anew for each record', () => {
  const titles = extractor('245a')
  const macros = { title: () => titles, anew: () => (one) => extract(one, '650a') }
  const mappers = [1, 2].map(() => compileRules({ a: { macro: 'title' }, b: { macro: 'anew' } }, { macros }))
  for (const number of [1, 2, 3, 4]) {
    const one = record(...Array(number).fill('020   $a1'), `245 10$aT${number}`, `650  0$aS${number}`)
    for (const mapper of mappers) expect(mapper(one)).toEqual({ a: [`T${number}`], b: [`S${number}`] })
  }
})

test('the options do what the transforms of the same names do', () => {
  const translationMap = { x: ['a', 'a,'], y: 'b' }
  const steps = {
    first: [true, 'first'],
    translationMap: [translationMap, { translationMap }],
    trimPunctuation: [true, 'trimPunctuation'],
    allowDuplicates: [false, 'unique'],
    default: ['none', { default: 'none' }],
  }
  const property = fc.property(anyRecord, fc.subarray(Object.entries(steps)), (one, chosen) => {
    const options = Object.fromEntries(chosen.map(([name, [value]]) => [name, value]))
    const transforms = chosen.map(([, [, step]]) => step)
    expect(extract(one, '6xxa:245a', { allowDuplicates: true, ...options })).toEqual(
      extract(one, '6xxa:245a', { allowDuplicates: true, transforms }),
    )
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test('JSON lines are what JSON.stringify writes', () => {
  const odd = fc.constantFrom('"', '\\', '\n', '\0', '\x1f', '\x7f', '\ud800', '\udc00', '\ufffd', '，', '𐐀', '","')
  const piece = fc.oneof({ arbitrary: fc.constantFrom('a', 'bc', 'é', '—'), weight: 20 }, odd)
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''))
  const value = fc.oneof({ arbitrary: text, weight: 5 }, fc.double(), fc.boolean())
  const cell = fc.option(fc.oneof(value, fc.array(value, { minLength: 1, maxLength: 3 })), { nil: undefined })
  const property = fc.property(fc.array(fc.tuple(text, cell), { maxLength: 4 }), (columns) => {
    const entries = columns.map(([name, values], at) => [`n${at}${name}`, values])
    const format = documentCodec({
      names: entries.map(([name]) => name),
      row: () => entries.map(([, values]) => values),
    })
    expect(stringify(new MarcRecord(), { format })).toBe(`${JSON.stringify(Object.fromEntries(entries))}\n`)
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test('JSON lines stay right when many in a row need escapes', () => {
  const titles = Array.from({ length: 100 }, (_, at) => (at < 30 ? `"Tide" ${at}` : `Tide ${at}`))
  const records = titles.map((title) => record(`245 10$a${title}`))
  const written = stringify(records, { format: documentCodec(compileRules({ title: '245a' })) })
  expect(written).toBe(titles.map((title) => `${JSON.stringify({ title: [title] })}\n`).join(''))
})

test('~ between two tags that repeat finds what trying each pair finds', () => {
  const text = fc.string({ unit: fc.constantFrom(...'abcde', 'é', 'e\u0301'), minLength: 2, maxLength: 6 })
  const texts = fc.array(text, { maxLength: 40, size: 'max' })
  const contains = (whole, part) => whole.includes(part) || whole.normalize().includes(part.normalize())
  const property = fc.property(texts, texts, (items, places) => {
    const one = record(...items.map((item) => `952   $a${item}`), ...places.map((place) => `852   $a${place}`))
    const found = (spec) => extract(one, spec, { allowDuplicates: true })
    expect(found('952$a{$a~852$a}')).toEqual(items.filter((item) => places.some((place) => contains(item, place))))
    expect(found('952$a{852$a~$a}')).toEqual(items.filter((item) => places.some((place) => contains(place, item))))
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})
