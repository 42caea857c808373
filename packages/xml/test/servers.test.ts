import { describe, expect, test } from 'vitest'
import { readInEveryWay } from '../../../test/support/parts.ts'
import { LEADER, readAll } from '../../../test/support/records.ts'

const marc = (id) => `<record><leader>${LEADER}</leader><controlfield tag="001">${id}</controlfield></record>`
const dc = (title) => `<oai_dc:dc><dc:title>${title}</dc:title></oai_dc:dc>`
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const header = (id, status = '') => `<header${status}><identifier>oai:x:${id}</identifier></header>`
const item = (payload, after = '') => `<record>${header(1)}<metadata>${payload}</metadata>${after}</record>\n`
const deleted = (id, after = '') => `<record>${header(id, ' status="deleted"')}${after}</record>`
const oai = (...content) => `<?xml version="1.0"?><OAI-PMH><request/>${content.join('')}</OAI-PMH>\n`
const error = (code) => `<error code="${code}">Tea &amp; toast</error>`
const hit = (payload) =>
  `<s:record><s:recordSchema>x</s:recordSchema><s:recordData>${payload}</s:recordData></s:record>`
const sru = (...content) => `<s:searchRetrieveResponse>${content.join('')}</s:searchRetrieveResponse>`
const soap = (body) => `<e:Envelope><e:Body>${body}</e:Body></e:Envelope>`
const diagnostic =
  '<d:diagnostic><d:uri>info:srw/diagnostic/1/67</d:uri><d:details>x</d:details><d:message>No such record</d:message></d:diagnostic>'
const diagnostics = `<s:diagnostics>${diagnostic}</s:diagnostics>`
const DESCRIBED = 'info:srw/diagnostic/1/67: No such record: x'

const readEveryWay = (text, format = 'marcxml') => readInEveryWay(text, { format })

describe.each([
  ['marcxml', marc],
  ['oai_dc', dc],
])('read as %s', (format, payload) => {
  const [a, b] = [payload('a'), payload('b')]

  test.each([
    ['an OAI-PMH error', oai(error('badVerb')), 'badVerb: Tea & toast'],
    ['an error after an empty result', oai(error('noRecordsMatch'), error('badArgument')), 'badArgument'],
    ['an error among replies', oai(item(a)) + oai(error('badResumptionToken')) + oai(item(b)), 'badResumptionToken'],
    ['an error that is cut short', '<OAI-PMH><error code="badVerb">Te', 'badVerb'],
    ['an SRU diagnostic', sru(diagnostics), DESCRIBED],
    ['a diagnostic after a reply with records', sru(hit(a)) + sru(diagnostics), DESCRIBED],
    ['a diagnostic in SOAP', soap(sru(diagnostics)), DESCRIBED],
    ['a diagnostic in an explain reply', `<explainResponse>${diagnostics}</explainResponse>`, DESCRIBED],
    ['a SOAP fault', soap(sru(hit(a))) + soap('<e:Fault><faultstring>Busy</faultstring></e:Fault>'), 'Busy'],
  ])('%s ends the reading', (_, text, words) => {
    const thrown = { code: 'server-error', message: expect.stringContaining(words) }
    expect(() => readEveryWay(text, format)).toThrow(expect.objectContaining(thrown))
  })

  test.each([oai(error('noRecordsMatch')), sru('<s:diagnostics/>'), soap(sru())])('%s is an empty result', (text) => {
    expect(readEveryWay(text, format)).toMatchObject({ records: [], problems: [] })
  })

  test.each([sru(hit(a), hit(b), diagnostics), sru(diagnostics, hit(a), hit(b))])(
    'a diagnostic beside records is a warning',
    (text) => {
      const { records, problems } = readEveryWay(text, format)
      expect(records).toHaveLength(2)
      expect(problems).toMatchObject([{ action: 'repaired', message: expect.stringContaining(DESCRIBED) }])
    },
  )

  test.each([diagnostic, escaped(diagnostic)])('a surrogate diagnostic is a skipped record', (surrogate) => {
    const { records, problems } = readEveryWay(sru(hit(a), hit(surrogate), hit(b)), format)
    expect(records.map(({ source }) => source.number)).toEqual([1, 3])
    expect(problems).toMatchObject([{ code: 'server-error', action: 'skipped', record: 2 }])
    expect(problems[0].message).toContain(DESCRIBED)
  })

  test('each deleted header is reported with its identifier, in a reply or saved without one', () => {
    const items = deleted(7) + item(a) + deleted(8, '<metadata/>') + item(b)
    for (const text of [oai(items), items, `<harvest>${items}</harvest>`]) {
      const { records, problems } = readEveryWay(text, format)
      expect(records.map(({ source }) => source.number)).toEqual([1, 2])
      expect(problems.map(({ action, message }) => [action, message.split(' ').at(-1)])).toEqual([
        ['repaired', 'oai:x:7'],
        ['repaired', 'oai:x:8'],
      ])
    }
  })

  test('an about is no record', () => {
    const about = `<about>${payload('about')}</about><about><provenance/></about>`
    const { records, codes } = readEveryWay(oai(item(a, about), item(b, about)), format)
    expect([records.length, codes]).toEqual([2, ['stray-bytes', 'stray-bytes']])
  })

  test.each([
    '<mods> <title>Only copy</title> <!-- c --> </mods>',
    '<metadata><error code="x"/><header status="deleted"/></metadata>',
    escaped('<mods><recordInfo/></mods>'),
    'Plain text',
  ])('the foreign record %s is skipped with all its bytes', (foreign) => {
    const { records, problems } = readEveryWay(oai(item(a), item(foreign), item(b)), format)
    expect(records).toHaveLength(2)
    expect(problems.map(({ code, raw }) => [code, String(Buffer.from(raw))])).toEqual([
      ['foreign-record', `<metadata>${foreign}</metadata>`],
    ])
  })
})

const collection = (...records) => `<collection>${records.join('\n')}</collection>`
const [a, b] = [marc('a'), marc('b')]

test.each([
  ['a collection', collection(a, b)],
  ['a harvest of collections', oai(item(collection(a)), item(collection(b))).trim()],
  ['a reply in SOAP', soap(sru(hit(a), hit(escaped(b))))],
  ['a collection of wrappers', collection(`<record>${a}</record>`, `<record>${b}</record>`)],
  ["a vendor's wrapper", `<bibs><bib>${a}</bib><bib>${b}</bib></bibs>`],
])('%s that is cut anywhere after its first record is incomplete', (_, whole) => {
  expect(readEveryWay(whole)).toMatchObject({ ids: ['a', 'b'], problems: [] })
  for (let length = whole.indexOf(a) + a.length; length < whole.length; length++) {
    const read = length % 5 ? readAll : readEveryWay
    const actions = read(whole.slice(0, length)).problems.map(({ action }) => action)
    expect([length, actions]).toEqual([length, expect.arrayContaining(['skipped'])])
  }
})

test.each([
  ['a collection', `<collection>${a}${collection(b)}`],
  ['a reply', `<OAI-PMH>${item(a)}${oai(item(b))}`],
  ['a declaration', `${collection(a, b)}<?xml version="1.0"?>`],
  ['a tag', `${a}${b}<rec`],
])('%s that is cut short among other documents is incomplete', (_, text) => {
  expect(readEveryWay(text)).toMatchObject({
    ids: ['a', 'b'],
    problems: [{ code: 'truncated-file', action: 'skipped' }],
  })
})

test('whole files inside a collection are no cut', () => {
  const declared = (text) => `<?xml version="1.0"?>${text}`
  expect(readEveryWay(collection(declared(a), declared(b)))).toMatchObject({ ids: ['a', 'b'], problems: [] })
})

test.each([
  ['Page 2 of 9', 'stray-bytes', 'repaired'],
  ['<![CDATA[note]]>', 'stray-bytes', 'repaired'],
  ['<note a="b"/>', 'stray-bytes', 'repaired'],
  ['<record><title>Only copy</title></record>', 'foreign-record', 'skipped'],
  [`=LDR  ${LEADER}`, 'bad-xml', 'skipped'],
])('%s between records is reported with its bytes', (between, code, action) => {
  const { ids, problems } = readEveryWay(`<collection>${a}${between}${b}</collection>`)
  expect([ids, problems]).toMatchObject([['a', 'b'], [{ code, action, raw: new Uint8Array(Buffer.from(between)) }]])
})

test('an element before the leader is reported, and so is a lost start tag', () => {
  const text = collection(a.replace('<leader>', '<status>new</status><leader>'), b.replace('<record>', ''))
  expect(readEveryWay(text)).toMatchObject({ ids: ['a', 'b'], codes: ['unknown-content', 'bad-xml'] })
})

test('a harvest is detected by its metadata, not by its about', () => {
  const formatOf = (text) => readAll(text).records.map(({ source }) => source.format)
  expect(formatOf(oai(item(dc('a'), `<about>${b}</about>`)))).toEqual([expect.stringMatching(/_dc$/)])
  expect(formatOf(oai(item(a, `<about>${dc('b')}</about>`)))).toEqual(['marcxml'])
})
