import { readFileSync } from 'node:fs'
import { extract, extractor, fieldExtractor, trimPunctuation, where } from '@marc/extract'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dataFiles, needs, shared } from '../../../test/support/needs.ts'
import { record } from '../../../test/support/records.ts'

const book = record(
  '001 ex1',
  '007 cr',
  'FMT BK',
  '020   $a1$qpaper$a2',
  '245 10$6880-01$aTide :$bpools /$cRuiz.',
  '650  0$aWater$zLoire',
  '650  7$aEau$2ram',
  '651  0$aLoire',
  '880 14$6245-01$aبرك',
)

test.each([
  ['245ba', {}, ['Tide : pools /', 'برك']],
  ['245', { alternateScript: false }, ['880-01 Tide : pools / Ruiz.']],
  ['245a', { alternateScript: 'only' }, ['برك']],
  ['245|*4|a', {}, ['برك']],
  ['020a', {}, ['1', '2']],
  ['020aa', { separator: ';' }, ['1;2']],
  ['020aq', { separator: null, first: true }, ['1']],
  ['651a : 650| 0|az', {}, ['Water Loire', 'Loire']],
  [['651a', '650z'], { allowDuplicates: true }, ['Loire', 'Loire']],
  ['007[0-5]:007[2]:007[3]', {}, ['cr', '']],
  ['LDR[6-7]:FMT', {}, ['am', 'BK']],
  ['6xxa', {}, ['Water', 'Eau', 'Loire']],
  ['245b:500a', { trimPunctuation: true }, ['pools']],
  ['500a', { default: 'none' }, ['none']],
  ['650a', { first: true, translationMap: { Eau: 'x' }, default: 'none' }, ['none']],
  // Valid for traject, where positions do not apply to a data field.
  ['650[0]', {}, ['Water Loire', 'Eau ram']],
  ['marcspec(650[0])', {}, ['Water Loire']],
  ['245$b$a', {}, ['Tide :', 'pools /']],
  ['245$a-b', { separator: '|', alternateScript: true }, ['Tide :|pools /', 'برك']],
  ['65.[#-1]$a/0-1', {}, ['Ea', 'Lo']],
  ['020$a[#]', {}, ['2']],
  ['LDR/6', {}, ['a']],
  ['650^2', {}, ['0', '7']],
  ['650$a{^2=\\0}', {}, ['Water']],
  ['650$a{!$z|$a~\\x}{001}', {}, ['Eau']],
  ['650$z{=651$a}', {}, ['Loire']],
  ['245$a{/#=\\:}{$b~\\s\\s/}', {}, ['Tide :']],
  ['650$a{$x!=\\y}', {}, []],
  ['020$q{$a[1]=\\2}', {}, ['paper']],
  ['880$a', {}, ['برك']],
])('%s with %j gives %j', (spec, options, values) => expect(extract(book, spec, options)).toEqual(values))

test.each([
  ['245 ab', /character 4.*Did you mean "245ab"/],
  ['245a,650a', /character 5.*Did you mean "245a:650a"/],
  ['245$ab', /character 6.*Did you mean "245\$a\$b"/],
  ['008[35:37]', /Did you mean "008\[35-37\]"/],
  ['650$a{$a~Water}', /Did you mean "650\$a\{\$a~\\Water\}"/],
  ['245a:', /at its end/],
  ['245/0{^1}', /indicator/],
])('the bad spec %s points at the place', (spec, message) => expect(() => extractor(spec)).toThrow(message))

test('a bad option fails when built, with a suggestion', () => {
  expect(() => extractor('245a', { trim_punctuation: true })).toThrow('Did you mean "trimPunctuation"?')
  expect(() => extractor('245a', { first: 'yes' })).toThrow('takes boolean')
  expect(() => extractor('245a', { transforms: ['uniq'] })).toThrow('unique')
})

test('where needs every spec to select something, and fieldExtractor gives the fields', () => {
  expect([where('020a', '650$a{$a~\\Water}')(book), where('020a', '500')(book)]).toEqual([true, false])
  expect(fieldExtractor(['245', '650{$2}'])(book).map(({ tag }) => tag)).toEqual(['245', '880', '650'])
})

test('trimPunctuation equals its four rules as regular expressions', () => {
  const plainly = (text) =>
    text
      .replace(/ *[ ,/;:] *$/, '')
      .replace(/([\p{L}\p{M}\p{Nd}_]{3})\. *$/u, '$1')
      .replace(/^\[?([^[\]]+)\]?$/, '$1')
      .replace(/^[ \t-\r]+|[ \t-\r]+$/g, '')
  const property = fc.property(fc.array(fc.constantFrom(...' ,/;:.[]\ta_é𐐀', 'abc')), (pieces) => {
    expect(trimPunctuation(pieces.join(''))).toBe(plainly(pieces.join('')))
  })
  fc.assert(property, { seed: 1, numRuns: 5000 })
})

needs('../shared')(
  "MARCspec's whole-spec vectors are accepted or refused rightly, but that capital codes are taken",
  () => {
    const vectors = dataFiles('marcspec', /FieldTag|wildCombination/).flatMap(
      (file) => JSON.parse(readFileSync(shared(`data/${file}`), 'utf8')).tests,
    )
    const isAccepted = (spec) => {
      try {
        return Array.isArray(extract(book, `marcspec(${spec})`))
      } catch (error) {
        if (error.code !== 'bad-spec') throw error
        return false
      }
    }
    expect(vectors).toHaveLength(2809 + 61)
    const differing = vectors.filter(({ data, valid }) => isAccepted(data) !== valid)
    expect(differing.map(({ data }) => data)).toEqual(['...$A-Z', '...$A'])
  },
)

test.each(['6XXa', '6xx$a', '6XX$a'])('%s is a wildcard too', (spec) => {
  expect(extract(book, spec)).toEqual(['Water', 'Eau', 'Loire'])
})

test('a condition takes composed and decomposed letters for equal', () => {
  expect(where('245$a{$a~\\écluses}')(record('245 10$aLes e\u0301cluses'))).toBe(true)
})

test.each([
  [{ translationMap: { __default__: 'Other' } }, '008 r', ['Other']],
  [{ transforms: [{ translationMap: { __default__: 'Other' } }] }, '008 r', ['Other']],
  [{ translationMap: { __default__: '__passthrough__' } }, '008 r', []],
  [{ translationMap: { eng: 'English' } }, '008 r', []],
  [{ translationMap: { __default__: 'Other' } }, '001 r', []],
  [{}, '008 r', []],
])('positions past the end, with %j and %s, give %j', (options, line, values) => {
  expect(extract(record(line), '008[35-37]', options)).toEqual(values)
})
