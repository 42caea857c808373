// Writers for the formats that @marc only reads, to make input for the mutation trials and the benchmark.
import { type Codec, type EncodeContext, type Encoder, type Field, type MarcRecord, stringify } from '@marc/core'
import { escapeXml, marcxml } from '@marc/xml'

const isData = (field: Field): boolean => 'subfields' in field

function sierraBib({ id, leader, fields }: MarcRecord): unknown {
  const varFields = fields.map((field) => {
    if (!('subfields' in field)) return { fieldTag: 'y', marcTag: field.tag, content: field.value }
    const subfields = field.subfields.map(({ code, value }) => ({ tag: code, content: value }))
    return { fieldTag: 'y', marcTag: field.tag, ind1: field.ind1, ind2: field.ind2, subfields }
  })
  const fixedFields = { 24: { label: 'LANG', value: 'eng' }, 26: { label: 'LOCATION', value: 'main' } }
  return { id, deleted: false, fixedFields, varFields: [...varFields, { fieldTag: '_', content: leader }] }
}

function marcxmlShaped({ leader, fields }: MarcRecord): unknown {
  const element = (field: Field): unknown => {
    if (!('subfields' in field)) return { '@tag': field.tag, '#text': field.value }
    const subfield = field.subfields.map(({ code, value }) => ({ '@code': code, '#text': value }))
    return { '@tag': field.tag, '@ind1': field.ind1, '@ind2': field.ind2, subfield }
  }
  const controlfield = fields.filter((field) => !isData(field)).map(element)
  return { leader, controlfield, datafield: fields.filter(isData).map(element) }
}

function almaBib(record: MarcRecord): unknown {
  return { mms_id: record.id, anies: [stringify(record, { format: marcxml, onProblem() {} })] }
}

function oaiMarc({ leader, fields }: MarcRecord, context: EncodeContext): string {
  const element = (field: Field): string => {
    if (!('subfields' in field)) return `<fixfield id="${field.tag}">${escapeXml(field.value, context)}</fixfield>`
    const subfields = field.subfields.map(
      ({ code, value }) => `<subfield label="${code}">${escapeXml(value, context)}</subfield>`,
    )
    return `<varfield id="${field.tag}" i1="${field.ind1}" i2="${field.ind2}">${subfields.join('')}</varfield>`
  }
  return `<oai_marc><fixfield id="LDR">${leader}</fixfield>${fields.map(element).join('')}</oai_marc>\n`
}

const COLUMNS = ['001', '100$a', '245$a', '245$b', '260$b', '500$a', '650$a']

function csvRow(record: MarcRecord): string {
  const cells = COLUMNS.map((column) => {
    const [tag, code] = column.split('$')
    return (code ? record.get(tag)?.get(code) : record.id) ?? ''
  })
  return `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(',')}\n`
}

/** One JSON document, with all the records in a list under `key`. */
function listUnder(key: string, toJson: (record: MarcRecord) => unknown): Encoder {
  return {
    start: () => `{"${key}":[\n`,
    separator: ',\n',
    encode: (record) => JSON.stringify(toJson(record)),
    end: () => '\n]}\n',
  }
}

const ENCODERS: Record<string, Codec['encoder']> = {
  sierra: () => listUnder('entries', sierraBib),
  'marcxml-json': () => listUnder('record', marcxmlShaped),
  'xml-in-json': () => listUnder('bib', almaBib),
  oai_marc: (context) => ({
    start: () => '<present>\n',
    encode: (record) => oaiMarc(record, context),
    end: () => '</present>\n',
  }),
  csv: () => ({ start: () => `${COLUMNS.join(',')}\n`, encode: csvRow }),
}

/** A codec that writes each such format, by the format's name. */
export const READ_ONLY_FORMATS = new Map<string, Codec>(
  Object.entries(ENCODERS).map(([name, encoder]) => [name, { uri: `urn:example:${name}`, name, encoder }]),
)
