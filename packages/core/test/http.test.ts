import { parse, Registry } from '@marc/core'
import { forAccept, forContentType } from '@marc/core/http'
import { expect, test } from 'vitest'
import { latin1, registry } from '../../../test/support/records.ts'

const OFFERED = ['marcxml', 'json', 'iso2709', 'mrk']

test.each([
  ['application/marc', 'iso2709'],
  ['APPLICATION/Marc', 'iso2709'],
  ['application/json;q=0.5, application/marc ; Q=0.8', 'iso2709'],
  ['application/marc, application/json', 'json'],
  ['*/*', 'marcxml'],
  ['text/*', 'mrk'],
  ['text/plain, */*', 'mrk'],
  ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'marcxml'],
  ['text/html, image/gif, *; q=.2, */*; q=.2', 'marcxml'],
  ['*/*, application/marcxml+xml;q=0', 'json'],
  ['application/*;q=0, */*', 'mrk'],
  ['application/*;q=0, application/marc;q=0.001', 'iso2709'],
  ['application/*;q=0.9, application/marcxml+xml;q=0.1', 'json'],
  ['application/json; charset="UTF-8"', 'json'],
  ['application/json, application/json;charset=utf-8;q=0, text/plain;q=0.1', 'mrk'],
  ['text/plain;format=flowed;q=0, text/plain', 'mrk'],
  ['text/html;title="a\\", application/marc, b", text/plain;q=0.1', 'mrk'],
  ['application/json;q=high, application/marc;q=7, text/plain;q=0.1', 'mrk'],
  [',, application/marc;,', 'iso2709'],
  ['application/xml', 'marcxml'],
  ['application/json;q=0.5, text/xml', 'marcxml'],
  ['application/xml, application/json', 'json'],
  ['application/xml, application/marcxml+xml;q=0', undefined],
  ['image/png', undefined],
  ['*/*;q=0', undefined],
  ['application/json;charset=iso-8859-1', undefined],
  ...[undefined, null, '', ' ', 'json', ';;;', '/', '"'].map((header) => [header, 'marcxml']),
])('Accept: %s is answered with %s', (header, name) => {
  expect(forAccept(header, { registry, formats: OFFERED })?.name).toBe(name)
})

test('only codecs that write are offered, by default in the order of registration', () => {
  const codec = (name, parts) => ({ uri: `x:${name}`, name, mediaType: 'text/x', ...parts })
  const encoder = () => ({ encode: () => '' })
  const own = new Registry().register(codec('reads', {}), codec('a', { encoder }), codec('b', { encoder }))
  expect(forAccept('text/x', { registry: own })?.name).toBe('a')
  expect(forAccept('text/x', { registry: own, formats: ['b', 'a'] })?.name).toBe('b')
  expect(forAccept('*/*', { registry: own, formats: ['reads'] })).toBeUndefined()
  expect(() => forAccept('*/*', { registry: own, formats: ['c'] })).toThrow('Unknown format "c"')
})

test.each([
  ['application/marc', 'iso2709', undefined],
  ['Application/MARC ; Charset="MARC-8"', 'iso2709', 'marc8'],
  ['application/marc; name="a;charset=koi8-r,b"; charset=binary', 'iso2709', undefined],
  ['application/json;charset=utf-8', undefined, 'utf-8'],
  ['text/plain;charset=UTF-8', undefined, 'utf-8'],
  ['application/octet-stream', undefined, undefined],
  ['', undefined, undefined],
  [null, undefined, undefined],
])('Content-Type: %s is %s in %s', (header, name, label) => {
  const { format, encoding } = forContentType(header, registry)
  expect([format?.name, encoding]).toEqual([name, label && registry.charset(label)])
})

test('the options of a Content-Type read its body', () => {
  const body = latin1('=LDR  00000nam a2200000 i 4500\n=245  10$a\xcc\xe8\xf0\n')
  const [record] = parse(body, { registry, ...forContentType('text/plain; charset=windows-1251', registry) })
  expect(record.get('245').get('a')).toBe('Мир')
})
