// Records in the bytes of some encoding, whatever their label says.
import { iso, latin1, registry } from './records.ts'

/** Text as a string with a character for each byte. */
export function inEncoding(text, encoding) {
  const bytes = encoding === 'utf-8' ? text : registry.charset(encoding).encode(text, () => {})
  return Buffer.from(bytes).toString('latin1')
}

const unimarcLabel = (code) => `100   $a20200101d2019    m  y0frey${code.padEnd(8)}ba`

/** Each makes a record, as a string of bytes, whose one note is the given bytes. */
export const LAYOUTS = {
  'MARC 21 labelled MARC-8': (note) => iso(['008 x', `300   $a${note}`], { scheme: ' ' }),
  'MARC 21 labelled UTF-8': (note) => iso(['008 x', `300   $a${note}`]),
  'UNIMARC labelled ISO 5426': (note) => unimarc('0103', note),
  'UNIMARC with no label': (note) => unimarc('', note),
  '.mrk labelled MARC-8': (note) => `=LDR  00000nam\\\\2200000\\i\\4500\n=300  \\\\$a${note}\n\n`,
  '.mrk labelled UTF-8': (note) => `=LDR  00000nam a2200000 i 4500\n=300  \\\\$a${note}\n\n`,
  MARCXML: (note) =>
    `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 i 4500</leader>` +
    `<datafield tag="300" ind1=" " ind2=" "><subfield code="a">${note}</subfield></datafield></record>\n`,
  JSON: (note) =>
    `{"leader":"00000nam a2200000 i 4500","fields":[{"300":{"ind1":" ","ind2":" ","subfields":[{"a":"${note}"}]}}]}\n`,
}

export const unimarc = (code, note, scheme = ' ') =>
  iso([unimarcLabel(code), '200 1 $aT', `300   $a${note}`], { scheme })

/** A file with a record for each note. */
export const fileOf = (notes, encoding, layout = LAYOUTS['MARC 21 labelled MARC-8']) =>
  latin1(notes.map((note) => layout(inEncoding(note, encoding))).join(''))

export const notesOf = (records) => records.map((record) => record.get('300').get('a').normalize())

// Names that read as Czech or Polish in MARC-8 come first, so that a reader must look ahead.
export const WESTERN = ['Pérez', 'años', 'Les écluses de la rivière', 'Über die Brücken', '© 2001', 'São João', 'Renée']
export const ROMANISED = ['Dvořák', 'Němec', 'Việt Nam', 'Muḥammad ibn ʻAlī', 'T͡Svetaeva', 'Kr̥ṣṇa', 'Dąbrowski', 'B♭']
export const RUSSIAN = ['М.', 'История русских мостов', 'Реки и каналы : очерки', 'Изд. 2-е, испр. и доп.']
// The GBK of the second is valid UTF-8.
export const CHINESE = ['中国古代的桥梁和运河', '小学', '北京', '人民出版社']
