import { ControlField, DataField, MarcError, MarcRecord } from '@marc/core'

/** What a new bibliographic record says. */
export interface NewRecordOptions {
  /** 245 $a, without which no record is valid. */
  title: string
  /** Field 001. By default there is none. */
  id?: string
  /** Leader/06. The default is `a`, language material. */
  typeOfRecord?: string
  /** Leader/07. The default is `m`, a monograph. */
  bibliographicLevel?: string
  /** The year of publication, such as 2024 or `19uu`. By default it is unknown. */
  year?: number | string
  /** A code from the MARC list of countries. The default is `xx`, unknown. */
  country?: string
  /** A code from the MARC list of languages. The default is `und`, undetermined. */
  language?: string
  /** The date entered on file, by local time. The default is today. */
  entered?: Date
}

/** 008/18-34 differ with the type of material, but the fill character, "no attempt to code", suits them all. */
const MATERIAL_DETAILS = '|||||||||||||||||'

function checked(name: string, value: unknown, form: RegExp, expected: string): string {
  if (typeof value === 'string' && form.test(value)) return value
  throw new MarcError('bad-option', `The ${name} of a new record must be ${expected}, not ${JSON.stringify(value)}`)
}

function yymmdd(date: Date): string {
  const parts = [date.getFullYear() % 100, date.getMonth() + 1, date.getDate()]
  return parts.map((part) => String(part).padStart(2, '0')).join('')
}

function field008({ year, country = 'xx', language = 'und', entered = new Date() }: NewRecordOptions): ControlField {
  const dates = year === undefined ? 'nuuuuuuuu' : `s${checked('year', String(year), /^[\du]{4}$/, 'four digits')}    `
  const parts = [
    checked('date entered', yymmdd(entered), /^\d{6}$/, 'a valid date'),
    dates,
    checked('country', country, /^[a-z]{2}[a-z ]?$/, 'a code of two or three letters').padEnd(3),
    MATERIAL_DETAILS,
    checked('language', language, /^[a-z]{3}$/, 'a code of three letters'),
    ' ', // Not modified
    'd', // Catalogued by other than a national agency
  ]
  return new ControlField('008', parts.join(''))
}

/** Makes a valid MARC 21 bibliographic record at the abbreviated level: a leader, a 008, a 245 and perhaps a 001. */
export function newRecord(options: NewRecordOptions): MarcRecord {
  const title = checked('title', options?.title, /\S/, 'some text')
  const { id, typeOfRecord = 'a', bibliographicLevel = 'm' } = options
  const type = checked('typeOfRecord', typeOfRecord, /^[acdefgijkmoprt]$/, 'a bibliographic code for leader/06')
  const level = checked('bibliographicLevel', bibliographicLevel, /^[abcdims]$/, 'a code for leader/07')
  const record = new MarcRecord(`00000n${type}${level} a22000003  4500`)
  if (id !== undefined) record.append(new ControlField('001', checked('id', id, /\S/, 'some text')))
  return record.append(field008(options), new DataField('245', '0', '0', [['a', title]]))
}
