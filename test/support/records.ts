import { aleph, oaiMarc } from '@marc/aleph'
import { codepages } from '@marc/codepages'
import { ControlField, DataField, MarcRecord, parse, Registry, serialize } from '@marc/core'
import { csv, tsv } from '@marc/csv'
import { dcJson, oaiDc, srwDc } from '@marc/dublincore'
import { iso2709 } from '@marc/iso2709'
import { flatJson, isisJson, json, jsonl, marcxmlJson, oclcJson, xmlInJson } from '@marc/json'
import { line as lineFormat } from '@marc/line'
import { iso5426, marc8 } from '@marc/marc8'
import { marchash } from '@marc/marchash'
import { mrk } from '@marc/mrk'
import { sierra } from '@marc/sierra'
import { symphony } from '@marc/symphony'
import { marcxchange, marcxml, turbomarc } from '@marc/xml'

export const registry = new Registry().register(
  ...[iso2709, marcxml, marcxchange, json, jsonl, oclcJson, flatJson, isisJson, marchash, mrk, oaiDc, srwDc, dcJson],
  ...[turbomarc, marcxmlJson, xmlInJson, sierra, lineFormat, aleph, oaiMarc, symphony, csv, tsv],
  ...[marc8, iso5426, codepages],
)

export const LEADER = '00000nam a2200000 i 4500'

/** A field from a line such as `001 ex1` or `245 10$aTide$cRuiz`. */
export function field(line) {
  const [lead, ...subfields] = line.slice(4).split('$')
  if (!subfields.length) return new ControlField(line.slice(0, 3), lead)
  return new DataField(
    line.slice(0, 3),
    lead[0],
    lead[1],
    subfields.map((part) => [part[0], part.slice(1)]),
  )
}

export const record = (...lines) => new MarcRecord(LEADER, lines.map(field))

/** A record's fields in the notation of `field`. */
export const lines = ({ fields }) =>
  fields.map(({ tag, value, ind1, ind2, subfields }) =>
    subfields
      ? `${tag} ${ind1}${ind2}${subfields.map((one) => `$${one.code}${one.value}`).join('')}`
      : `${tag} ${value}`,
  )

/** Reads everything, and keeps the problems. */
export function readAll(input, options = {}) {
  const problems = []
  const records = parse(input, { registry, onProblem: (problem) => problems.push(problem), ...options })
  return { records, problems, ids: records.map(({ id }) => id), codes: problems.map(({ code }) => code) }
}

export function writeAll(records, format, options = {}) {
  const problems = []
  const bytes = Buffer.from(
    serialize(records, { registry, format, onProblem: (problem) => problems.push(problem), ...options }),
  )
  return { bytes, text: bytes.toString(), problems, codes: problems.map(({ code }) => code) }
}

export const latin1 = (text) => Buffer.from(text, 'latin1')
export const utf8AsLatin1 = (text) => Buffer.from(text).toString('latin1')

/**
 * ISO 2709 the plain way, as a string with a character for each byte. Fields are in the notation of `field`, in bytes.
 * `entry` may write the directory's numbers otherwise.
 */
export function iso(fields, { scheme = 'a', entry = (length, offset) => digits(length, 4) + digits(offset, 5) } = {}) {
  let directory = ''
  let body = ''
  for (const line of fields) {
    const content = `${line.slice(4).replaceAll('$', '\x1f')}\x1e`
    directory += line.slice(0, 3) + entry(content.length, body.length)
    body += content
  }
  const base = 25 + directory.length
  return `${digits(base + body.length + 1, 5)}nam ${scheme}22${digits(base, 5)} i 4500${directory}\x1e${body}\x1d`
}

export const digits = (number, width) => String(number).padStart(width, '0')

/** The bytes cut into chunks of one size. */
export function* chunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

export async function collect(iterable) {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}
