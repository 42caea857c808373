import { mkdirSync } from 'node:fs'
import { compileRules, documentCodec, extract, TranslationMap } from '@marc/extract'
import { loadMap, loadRules, resetMapCache } from '@marc/extract/node'
import { expect, test } from 'vitest'
import { field, iso, lines, readAll, record, registry, writeAll } from '../../../test/support/records.ts'
import { scratch } from '../../../test/support/run.ts'

const book = () => record('001 ex1', '041 0 $aeng$afre$ano', '245 10$a Tide; pools /$cRuiz')

test.each([
  [
    ['strip', { split: '; ' }, 'trimPunctuation'],
    ['Tide', 'pools'],
  ],
  [[{ split: /\W+/ }, { select: '^[a-z]' }, { append: '!' }, { prepend: '¡' }], ['¡pools!']],
  [[{ replace: ['[aeiou]', ''] }, 'strip'], ['Td; pls /']],
  [[{ reject: (value) => value.includes('Tide') }, { default: 'none' }], ['none']],
  [[(values, { id }) => [id, id, ...values], 'unique', 'first'], ['ex1']],
])('transforms chain: %j', (transforms, values) => expect(extract(book(), '245a', { transforms })).toEqual(values))

test('a map has lists, removals, defaults and passthrough, and merges', () => {
  const table = { eng: ['English', 'Germanic'], fre: null, __default__: '__passthrough__' }
  expect(new TranslationMap(table).translate(['eng', 'fre', 'constructor'])).toEqual([
    'English',
    'Germanic',
    'constructor',
  ])
  expect(new TranslationMap(table, { default: 'Other' }).get('no')).toBe('Other')
  expect(new TranslationMap({ eng: 'English' }).get('toString')).toBeUndefined()
  expect(extract(book(), '041a', { translationMap: [table, { eng: 'EN' }] })).toEqual(['EN', 'no'])
  expect(() => new TranslationMap({ eng: { name: 'English' } })).toThrow('"eng"')
})

test('rules give a document, without its empty fields', () => {
  const map = compileRules({
    id: { spec: '001', single: true },
    none: '500a',
    count: ({ fields }) => fields.length,
    source: { macro: 'literal', value: 'catalogue' },
    all: { macro: 'allValues', from: '200', transforms: ['strip'] },
    added: (one) => void one.append(field('500   $aLate')),
    late: '500a',
  })
  expect(map(book())).toEqual({
    id: 'ex1',
    count: [3],
    source: ['catalogue'],
    all: ['Tide; pools / Ruiz'],
    late: ['Late'],
  })
})

test('serialized writes any format, and binary as base64', () => {
  const map = compileRules(
    { binary: { macro: 'serialized', format: 'binary' }, xml: { macro: 'serialized', format: 'xml' } },
    { registry },
  )
  const { binary, xml } = map(book())
  expect(atob(binary[0])).toBe(iso(lines(book())))
  expect(readAll(xml[0]).records).toEqual([book()])
})

test('a bad rule is named when built, and a failing one with its record', () => {
  expect(() => compileRules({ all: { macro: 'allvalue' } })).toThrow(/Rule "all".*Did you mean "allValues"/)
  expect(() => compileRules({ title: { specs: '245a' } })).toThrow('Did you mean "spec"?')
  const [first] = readAll(iso(['001 ex1'])).records
  expect(() => compileRules({ note: (one) => one.get('500').value })(first)).toThrow(
    /record 1.*001 ex1: The rule "note" failed/,
  )
})

test('tables are quoted, join repeats and keep formulas as text', () => {
  const map = compileRules({
    a: () => ['x,y', 'say "z"'],
    b: () => '=1+1',
    c: () => '-12',
    d: () => 'tab\there',
    constructor: '500',
  })
  const table = (options) => writeAll([book()], documentCodec(map, options)).text
  expect(table({ format: 'csv' })).toBe(`a,b,c,d,constructor\n"x,y|say ""z""",'=1+1,-12,tab\there,\n`)
  expect(table({ format: 'tsv', separator: ';', bom: true, allowFormulas: true })).toBe(
    '\ufeffa\tb\tc\td\tconstructor\n"x,y;say ""z"""\t=1+1\t-12\t"tab\there"\t\n',
  )
  expect(table({})).toBe(`${JSON.stringify(map(book()))}\n`)
})

function folderWithMaps() {
  const path = scratch()
  mkdirSync(path('translation_maps/more'), { recursive: true })
  return path
}

test.each([
  ['m.yaml', 'no: Norsk\n010: true\ngone:\nconstructor: x'],
  ['m.yml', Buffer.from('\ufeff"no": Norsk\r\n"010": "true"\r\ngone: ~\r\nconstructor: x', 'utf16le')],
  ['m.properties', '# note\nno = No\\\n  r\\u0073k\n010:true\ngone=\nconstructor x'],
  ['m.json', '{"no":"Norsk","010":true,"gone":null,"constructor":"x"}'],
  ['m.mjs', 'export default { no: "Norsk", "010": "true", gone: null, constructor: "x" }'],
])('a map is loaded from %s, with keys and values as text', async (name, content) => {
  const path = folderWithMaps()
  path(`translation_maps/more/${name}`, content)
  expect(
    (await loadMap('more/m', [path('nowhere'), path()])).translate(['no', '010', 'gone', 'constructor', '8']),
  ).toEqual(['Norsk', 'true', 'x'])
})

test('maps are cached until reset, and a miss says where it looked', async () => {
  const path = folderWithMaps()
  const valueAfter = async (value) =>
    path('translation_maps/names.yaml', `a: ${value}`) && (await loadMap('names', [path()])).get('a')
  expect([await valueAfter(1), await valueAfter(2), resetMapCache(), await valueAfter(3)]).toEqual([
    '1',
    '1',
    undefined,
    '3',
  ])
  await expect(loadMap('name', [path()])).rejects.toThrow(`${path('translation_maps')}. Did you mean "names"?`)
})

test('rules are loaded from YAML and from a module', async () => {
  const path = folderWithMaps()
  path('translation_maps/names.yaml', 'eng: English')
  const yaml = path(
    'rules.yaml',
    'fields:\n  id: 001\n  name: { spec: 041a, translationMap: names, single: true }\n  parts: { spec: 245, separator: null, default: 0, first: true }',
  )
  expect((await loadRules(yaml))(book())).toEqual({ id: ['ex1'], name: 'English', parts: [' Tide; pools /'] })
  const module = path('rules.mjs', 'export default { fields: { id: (record) => record.id } }')
  expect((await loadRules(module))(book())).toEqual({ id: ['ex1'] })
  await expect(loadRules(path('bad.yaml', 'fields:\n  id: 001\n  title: 245_'))).rejects.toThrow(
    /bad.yaml, line 3: Rule "title"/,
  )
  await expect(loadRules(path('bad2.yaml', 'field:\n  id: 001'))).rejects.toThrow('Did you mean "fields"?')
})

test('onFile is told of the rules and of each map file, cached or not', async () => {
  const path = folderWithMaps()
  const map = path('translation_maps/names.yaml', 'eng: English')
  const rules = path('rules.yaml', 'fields:\n  name: { spec: 041a, translationMap: [names, given] }')
  const files = []
  const options = { maps: { given: new TranslationMap() }, onFile: (file) => files.push(file) }
  await loadRules(rules, options)
  await loadRules(rules, options)
  expect(files).toEqual([rules, map, rules, map])
})
