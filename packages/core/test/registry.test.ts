import { Registry } from '@marc/core'
import { expect, test } from 'vitest'
import { registry } from '../../../test/support/records.ts'

test.each([
  ['http://www.iana.org/assignments/media-types/application/marc', 'iso2709'],
  ['application/marc', 'iso2709'],
  ['MARCXML', 'marcxml'],
  ['http://www.loc.gov/MARC21/slim', 'marcxml'],
  ['info:srw/schema/1/marcxml-v1.1', 'marcxml'],
  ['info:ofi/fmt:xml:xsd:MARC21', 'marcxml'],
  ['info:lc/xmlns/marcxchange-v1', 'marcxchange'],
  ['application/json', 'json'],
  ['application/x-ndjson', 'jsonl'],
  ['info:srw/schema/1/dc-v1.1', 'srw_dc'],
])('%s names %s', (alias, name) => {
  expect(registry.codec(alias).name).toBe(name)
})

test('a miss, a shared media type and a clash are errors that list the choices', () => {
  expect(() => registry.codec('marcx')).toThrow(/Unknown format "marcx".*iso2709, marcxml/)
  expect(() => registry.codec('application/xml')).toThrow('marcxchange, oai_dc, srw_dc')
  expect(() => new Registry().charset('cp1251')).toThrow('@marc/codepages')
  const own = new Registry().register({ uri: 'x:a', name: 'a' })
  expect(() => own.register({ uri: 'x:b', name: 'b', aliases: ['A'] })).toThrow('x:b and x:a')
  expect(own.register(...own.codecs).codecs).toHaveLength(1)
})

test('detection prefers a sure codec, and the narrower of two', () => {
  const codec = (name, claim, specializes?) => ({ uri: `x:${name}`, name, specializes, sniff: () => claim })
  const detect = (...codecs) => new Registry().register(...codecs).detect(new Uint8Array(1))?.name
  expect(detect(codec('a', 'maybe'), codec('b', true))).toBe('b')
  expect(detect(codec('a', true), codec('b', true, 'x:a'))).toBe('b')
  expect(detect(codec('a', false))).toBeUndefined()
  expect(() => detect(codec('a', true), codec('b', true))).toThrow('a, b')
})
