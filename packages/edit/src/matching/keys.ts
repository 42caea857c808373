import { MarcError, type MarcRecord } from '@marc/core'
import { isUnimarc } from '@marc/core/codec'
import { extractor } from '@marc/extract'
import { normalIsbn, normalIssn, normalLccn, normalOclc } from './numbers.ts'
import { titleKeys } from './title.ts'

type Key = (record: MarcRecord) => (string | undefined)[]

/** Only $a: the other subfields hold cancelled and invalid numbers, which unrelated records share. */
const numbersIn = (record: MarcRecord, tag: string): string[] =>
  record.getAll(tag).flatMap((field) => field.getAll('a'))

function controlNumber(record: MarcRecord): string[] {
  const id = record.id?.replace(/\s/g, '') ?? ''
  const oclc = /^o[a-z]+\d+$/i.test(id) && normalOclc(id)
  if (oclc) return [`(OCoLC)${oclc}`]
  return [/^\d+$/.test(id) ? id.replace(/^0+\B/, '') : id]
}

function oclcNumbers(record: MarcRecord): (string | undefined)[] {
  const agency = record.get('003')?.value.trim().toLowerCase()
  const own = normalOclc(record.id ?? '', agency === 'ocolc')
  return [own, ...numbersIn(record, '035').map((number) => normalOclc(number))]
}

const NAMED_KEYS = new Map<string, Key>([
  ['001', controlNumber],
  ['oclc', oclcNumbers],
  ['isbn', (record) => numbersIn(record, isUnimarc(record) ? '010' : '020').map(normalIsbn)],
  ['issn', (record) => numbersIn(record, isUnimarc(record) ? '011' : '022').map(normalIssn)],
  ['lccn', (record) => (isUnimarc(record) ? [] : numbersIn(record, '010').map(normalLccn))],
  ['title', titleKeys],
])

function specKey(spec: string): Key {
  // To traject, a slip such as "isnb" is the subfield b of a field "isn", and would match nothing.
  const isWord = /^([a-z]*|[a-zA-Z]{3}[A-Z]+)$/.test(spec)
  const parts = spec.toLowerCase().split(/[:,+ ]/)
  if (isWord || parts.some((part) => part !== '001' && NAMED_KEYS.has(part))) {
    throw new MarcError(
      'bad-spec',
      `Unknown key "${spec}". Use ${[...NAMED_KEYS.keys()].join(', ')} or a spec such as 035$a, one to a key`,
    )
  }
  const values = extractor(spec)
  return (record) => values(record).map((value) => String(value).normalize().replace(/\s+/g, ' ').trim())
}

/**
 * Compiles keys into a function that gives the values by which a record is matched, each after the name of its key:
 * `isbn=9780198526636`. A key is `001`, `oclc`, `isbn`, `issn`, `lccn`, `title` or a spec.
 */
export function matchKeys(...keys: string[]): (record: MarcRecord) => string[] {
  const compiled = keys.map((given) => {
    const named = NAMED_KEYS.get(given.toLowerCase())
    return named ? { name: given.toLowerCase(), values: named } : { name: given, values: specKey(given) }
  })
  return (record) => [
    ...new Set(
      compiled.flatMap(({ name, values }) => values(record).flatMap((value) => (value ? `${name}=${value}` : []))),
    ),
  ]
}
