import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { shared } from '../paths.ts'
import { debianFields, SCHEMA_CREDIT } from './debian-schema.ts'
import { type Generated, generated } from './emit.ts'

interface Entry {
  code: string
  name: string
  obsolete?: boolean
}

const LOC = 'Source: the code lists of the Library of Congress, a US government work.'
const source = (name: string): string => readFileSync(join(shared, 'data/code-lists', name), 'utf8')
const plain = (xml: string): string => xml.replaceAll('&amp;', '&').replace(/\s+/g, ' ').trim()

/** A list in the Library's XML. An obsolete code takes the name that stands nearest before it in its entry. */
function xmlList(file: string, element: string): Entry[] {
  return [...source(file).matchAll(new RegExp(`<${element}\\b[^>]*>(.*?)</${element}>`, 'gs'))].flatMap(([, entry]) => {
    let name = ''
    return [...entry.matchAll(/<(name|code)\b([^>]*)>([^<]*)</g)].flatMap(([, kind, attributes, text]) => {
      if (kind === 'name') name = plain(text)
      return kind === 'code' ? { code: text.trim(), name, obsolete: attributes.includes('obsolete') } : []
    })
  })
}

function schemaList(tag: string): Entry[] {
  const codes = debianFields()[tag].subfields?.a.codelist?.codes ?? {}
  return Object.entries(codes).map(([key, { label = '' }]) => ({
    code: key.replace(/^-/, ''),
    name: label,
    obsolete: key.startsWith('-'),
  }))
}

function relators(): Entry[] {
  const nodes: { '@id': string; 'http://www.loc.gov/mads/rdf/v1#authoritativeLabel'?: { '@value': string }[] }[] =
    JSON.parse(source('relators.json'))
  return nodes.flatMap((node) => {
    const [code, name] = [
      /\/relators\/(\w{3})$/.exec(node['@id'])?.[1],
      node['http://www.loc.gov/mads/rdf/v1#authoritativeLabel']?.[0]['@value'],
    ]
    return code && name ? { code, name } : []
  })
}

/** "Keyboard - Piano" is a piano, but "Woodwinds - Other" needs its family. */
function instrumentName(label: string): string {
  const [family, name] = label
    .replace('Strings, bowed', 'Bowed Strings')
    .replace('Strings, plucked', 'Plucked Strings')
    .split(' - ')
  if (!name) return family
  if (/^(Unspecified|Unknown|Ethnic|Other)$/.test(name) || family === 'Choruses') return `${family}, ${name}`
  return family === 'Voices' && !/voice/i.test(name) ? `${name} voice` : name
}

function list(name: string, about: string, credit: string, entries: Entry[]): Generated {
  const byCode = new Map<string, Entry>()
  for (const entry of entries)
    if (!byCode.has(entry.code) || (byCode.get(entry.code)?.obsolete && !entry.obsolete)) byCode.set(entry.code, entry)
  const sorted = [...byCode.values()].sort((a, b) => (a.code < b.code ? -1 : 1))
  const rows = sorted.map(({ code, name: label }) => `  ${JSON.stringify(code)}: ${JSON.stringify(label)},`)
  const obsolete = sorted.filter((entry) => entry.obsolete).map(({ code }) => code)
  const body = [
    "import { CodeList } from '../code-list.ts'\n",
    `/** ${about} */`,
    `export const ${name}: CodeList = /* @__PURE__ */ new CodeList({\n${rows.join('\n')}\n}, ${JSON.stringify(obsolete)})`,
  ]
  return generated(`packages/marc21/src/lists/${name}.generated.ts`, credit, body.join('\n'))
}

export function codeLists(): Generated[] {
  const instruments = schemaList('048').map((entry) => ({ ...entry, name: instrumentName(entry.name) }))
  return [
    list('languages', 'Language names by their code in 008/35-37 and 041.', LOC, xmlList('languages.xml', 'language')),
    list(
      'countries',
      'Country names by their code in 008/15-17 and 044, without padding.',
      LOC,
      xmlList('countries.xml', 'country'),
    ),
    list('relators', 'Relator terms by their code in $4.', LOC, relators()),
    list('areas', 'Geographic areas by their code in 043, without trailing hyphens.', SCHEMA_CREDIT, schemaList('043')),
    list('instruments', 'Instruments and voices by their code in 048.', SCHEMA_CREDIT, instruments),
  ]
}
