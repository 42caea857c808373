import { oaiMarc } from '@marc/aleph'
import { checkCodec } from '@marc/codec-kit'
import { expect, test } from 'vitest'
import { detecting } from '../../../test/support/lines.ts'
import { lines, readAll } from '../../../test/support/records.ts'

const read = detecting(oaiMarc)
const note = (content) => `<varfield id="505" i1="0" i2=" ">${content}</varfield>`
const ALEPH = `<oai_marc><fixfield id="FMT">BK</fixfield><fixfield id="LDR">-----nam-a22------i-4500</fixfield>
<fixfield id="003">CZ-PrNK</fixfield><fixfield id="008">24--xr</fixfield>
${note('<subfield label="a">Eggs^</subfield>')}
${note('<subfield label="9">^^</subfield><subfield label="a">&amp; larvae</subfield>')}</oai_marc>`
const OAI = `<oai_marc xmlns="http://www.openarchives.org/OAI/1.1/oai_marc" status="c" type="a" level="m" encLvl="3" catForm="u">
<fixfield id="1">"x-1"</fixfield><fixfield id="8">"24  xr "</fixfield>
<varfield id="22" i1="#" i2=""><subfield label="$a">1234-5679</subfield></varfield>
<varfield tag="245" ind1="1" ind2="0"><subfield code="a">Moths</subfield></varfield></oai_marc>`

const xServer = (...records) =>
  `<present>${records.map((one) => `<record><record_header><set_entry>1</set_entry></record_header><doc_number>1</doc_number><metadata>${one}</metadata></record>`).join('\n')}<session-id>X</session-id></present>`
const oaiPmh = (...records) =>
  `<OAI-PMH><ListRecords>${records.map((one) => `<record><header><identifier>x</identifier></header><metadata>${one}</metadata></record>`).join('\n')}</ListRecords></OAI-PMH>`

test('it passes the kit', () => {
  expect(() => checkCodec(oaiMarc, { samples: [ALEPH, oaiPmh(OAI, OAI)] })).not.toThrow()
})

test("Aleph's dialect, in a reply of X-Server", () => {
  const { records, codes } = read(xServer(ALEPH, ALEPH))
  const fields = ['FMT BK', '003 CZ-PrNK', '008 24  xr', '505 0 $aEggs & larvae']
  expect([records.map(lines), records[0].leader, codes]).toEqual([[fields, fields], '     nam a22      i 4500', []])
})

test("OAI's dialect, in a reply of OAI-PMH", () => {
  const { records, codes } = read(oaiPmh(OAI, OAI))
  const fields = ['001 x-1', '008 24  xr ', '022   $a1234-5679', '245 10$aMoths']
  expect([records.map(lines), records[0].leader, codes]).toEqual([[fields, fields], '00000cam a22000003u 4500', []])
})

test('an element that is no field is reported', () => {
  expect(read(ALEPH.replace('</oai_marc>', '<item>3</item>$&')).codes).toEqual(['unknown-content'])
})

test("X-Server's error is passed on", () => {
  expect(() => readAll('<present><error>Set is empty</error></present>', { format: oaiMarc })).toThrow('Set is empty')
})

test('a first record that quotes MARCXML is still oai_marc', () => {
  const { records } = read(`<oai_marc>${note('<subfield label="a">&lt;leader&gt;</subfield>')}</oai_marc>`)
  expect(records.map(lines)).toEqual([['505 0 $a<leader>']])
})

test('the dataField of Open Journal Systems is a field', () => {
  const date = '<dataField tag="260" ind1=" " ind2=" "><subfield label="c">2019</subfield></dataField>'
  const { records, codes } = read(oaiPmh(OAI.replace('</oai_marc>', `${date}$&`)))
  expect([lines(records[0]).at(-1), codes]).toEqual(['260   $c2019', []])
})
