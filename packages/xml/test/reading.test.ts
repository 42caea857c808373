import { read } from '@marc/core'
import { expect, test } from 'vitest'
import { chunks, collect, LEADER, latin1, lines, readAll, registry } from '../../../test/support/records.ts'

const xml = (id, more = '') =>
  `<record><leader>${LEADER}</leader><controlfield tag="001">${id}</controlfield>${more}</record>`
const collection = (...records) =>
  `<collection xmlns="http://www.loc.gov/MARC21/slim">${records.join('\n')}</collection>`
const prefixed = (text) => text.replace(/<(\/?)/g, '<$1m:')
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const sru = (...payloads) =>
  `<searchRetrieveResponse><records>${payloads.map((one) => `<record><recordData>${one}</recordData></record>`).join('')}</records></searchRetrieveResponse>`
const note = (content) => `<datafield tag="500" ind1=" " ind2=" "><subfield code="a">${content}</subfield></datafield>`
const [a, b] = [xml('é&amp;'), xml('b')]

test.each([
  ['a collection', collection(a, b)],
  ['a prefix', prefixed(collection(a, b))],
  ['records with no root', a + b],
  ['joined documents', `<?xml version="1.0"?>${collection(a)}\n\ufeff<?xml version="1.0"?>${collection(b)}`],
  [
    'OAI-PMH',
    `<OAI-PMH>${[a, b].map((one) => `<record><header/><metadata>${one}</metadata></record>`).join('')}</OAI-PMH>`,
  ],
  ['SRU, packed as XML', sru(a, prefixed(b))],
  ['SRU, packed as strings', sru(escaped(a), `<![CDATA[${b}]]>`)],
  [
    "a vendor's wrapper and names",
    `<bibs><bib><id>1</id>${a}</bib><bib>${b.replaceAll('record>', 'marcRecord>')}</bib></bibs>`,
  ],
  [
    'comments and a DTD',
    `<!DOCTYPE collection SYSTEM "none.dtd"><!-- ${xml('no')} -->${collection(a, b.replace('<leader', '<!-- </record> --><leader'))}`,
  ],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${collection(a, b)}`, 'utf16le')],
  ['UTF-16BE without one', Buffer.from(collection(a, b), 'utf16le').swap16()],
  ['UTF-32', new Uint8Array(Uint32Array.from(`\ufeff${collection(a, b)}`, (one) => one.codePointAt(0)).buffer)],
  ['a declared encoding', latin1(`<?xml version="1.0" encoding="ISO-8859-15"?>${collection(a, b)}`)],
])('records come out of %s, in chunks of any size', async (_, input) => {
  expect(readAll(input)).toMatchObject({ ids: ['é&', 'b'], problems: [] })
  expect((await collect(read(chunks(Buffer.from(input), 1), { registry }))).map(({ id }) => id)).toEqual(['é&', 'b'])
})

test.each([
  ['a<![CDATA[<&amp;>]]>b', 'a<&amp;>b', []],
  [' 007\r\n&#13;&#x1D11E; ', ' 007\n\r𝄞 ', []],
  ['R&D &eacute;', 'R&D &eacute;', ['bad-reference', 'bad-reference']],
  ['a\x1a&#20;b', 'ab', ['bad-character', 'bad-character']],
  ['a <i>b</i>', 'a b', ['unknown-content']],
])('the content %j is read as %j', (content, value, codes) => {
  const found = readAll(xml('a', note(content)))
  expect([found.records[0].get('500').value, found.codes]).toEqual([value, codes])
})

test('an encoding that is wrong or unknown is reported, and a string needs none', () => {
  const declared = (name) => `<?xml version="1.0" encoding="${name}"?>${a}`
  expect(readAll(latin1(declared('UTF-8')))).toMatchObject({ ids: ['é&'], codes: ['encoding-guessed'] })
  expect(readAll(Buffer.from(declared('ISO-8859-1')))).toMatchObject({ ids: ['é&'], codes: ['encoding-guessed'] })
  expect(readAll(declared('ISO-8859-1'))).toMatchObject({ ids: ['é&'], codes: [] })
  expect(readAll(latin1(declared('klingon'))).problems[0].message).toContain('klingon')
})

test('a record cut anywhere never harms the next', () => {
  const odd = xml('odd', note('x<![CDATA[y]]>z'))
  for (let length = odd.indexOf('<leader>') + 1; length < odd.length; length++) {
    const { ids, problems } = readAll(collection(a, odd.slice(0, length), b))
    expect([length, ids, problems.map(({ action }) => action)]).toEqual([length, ['é&', 'b'], ['skipped']])
  }
})

test('a file cut anywhere is reported', () => {
  const whole = collection(a, b)
  for (let length = whole.indexOf(b); length < whole.length; length++) {
    const { ids, problems } = readAll(whole.slice(0, length))
    expect([length, ids[0], problems.map(({ action }) => action)]).toEqual([length, 'é&', ['skipped']])
  }
})

test('what is irregular is kept or named', () => {
  const odd =
    '<datafield tag="461" ind1="0" ind3="x"><subfield code="LONG">v</subfield><embeddeddata><controlfield tag="001">up</controlfield></embeddeddata></datafield><extra>lost</extra>'
  const { records, problems } = readAll(xml('a', odd))
  expect(lines(records[0])[1]).toBe('461 0 $LONGv$1001up')
  expect(problems.map(({ message }) => message).join()).toMatch(/ind3.*Embedded.*lost.*missing.*LONG/)
})

test('a declared entity is never expanded', () => {
  const { ids, codes } = readAll(
    `<!DOCTYPE c [<!ENTITY x SYSTEM "secret.txt"><!ENTITY y "&x;<b>">]>${collection(xml('&y;'), b)}`,
  )
  expect([ids, codes]).toEqual([['b'], ['dtd-entity']])
})

test('XML without MARC says what it is', () => {
  expect(() => readAll('<mods><titleInfo/></mods>')).toThrow('<mods>')
  expect(readAll(sru('<mods/>')).codes).toEqual(['foreign-record'])
})

test('names in another case are read', () => {
  const xml = `<RECORD><Leader>${LEADER}</Leader><dataField tag="245" ind1="1" ind2="0"><subField code="a">Tide</subField></dataField></RECORD>`
  expect(readAll(xml).records.map(lines)).toEqual([['245 10$aTide']])
})

test('what stands in a collection and is not MARCXML is reported', () => {
  const good = `<record><leader>${LEADER}</leader><controlfield tag="001">good</controlfield></record>`
  const wrapped = `<record><leader>${LEADER}</leader><fields><f>x</f></fields></record>`
  expect(readAll(`<collection>${good}<r><l>x</l></r><item>${good}</item>${wrapped}</collection>`)).toMatchObject({
    ids: ['good', 'good'],
    codes: ['stray-bytes', 'foreign-record'],
  })
  expect(() => readAll('<collection><r><l>x</l></r></collection>')).toThrow('not MARC')
})
