import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { marcBin, root, shared } from '../paths.ts'
import type { Argv } from './measure.ts'

/** The same records in each form that a contest reads. */
export interface Inputs {
  binary: string
  /** Three times as many. */
  large: string
  marc8: string
  xml: string
  jsonl: string
}

export interface Contest {
  work: string
  ours: Argv
  peer: 'yaz' | 'yaz, JSON dump' | 'marcjs' | 'JSON.parse loop' | 'node -e 0' | 'Catmandu'
  theirs: Argv
  /** Set where the peer takes so long that it is timed only once. */
  isSlow?: boolean
  /** The least that the peer's time divided by ours should be. */
  target: number
  /** How the outputs are compared: as records, as records with sorted fields, as text, our records with the input's, or our lines with their count. */
  check?: 'records' | 'sorted' | 'text' | 'input' | 'lines'
}

const script = (name: string, ...args: string[]): Argv => [
  process.execPath,
  fileURLToPath(new URL(name, import.meta.url)),
  ...args,
]
export const marc = (...args: string[]): Argv => [process.execPath, marcBin, ...args, '--quiet']
const alone = (...args: string[]): Argv => marc(...args, '--jobs', '1')
const yaz = (...args: string[]): Argv => ['yaz-marcdump', ...args]

export const vendorLoadFile = (extension: 'yaml' | 'fix'): string =>
  join(root, `tools/src/bench/vendor-load.${extension}`)

function vendorLoad(input: string): Contest {
  return {
    work: 'Edit by a recipe of six steps',
    target: 30,
    ours: alone('edit', input, '--recipe', vendorLoadFile('yaml')),
    peer: 'Catmandu',
    theirs: [
      'catmandu',
      'convert',
      'MARC',
      '--file',
      input,
      'to',
      'MARC',
      '--type',
      'ISO',
      '--fix',
      vendorLoadFile('fix'),
    ],
    isSlow: true,
    check: 'sorted',
  }
}

export function contests({ binary, large, marc8, xml, jsonl }: Inputs): Contest[] {
  const convert = (work: string, target: number, input: string, to: string, theirs: Argv): Contest => ({
    work,
    target,
    ours: alone('convert', input, '--to', to),
    peer: 'yaz',
    theirs,
    check: 'records',
  })
  const dump = yaz('-o', 'json', binary)
  const againstDump = (work: string, target: number, ours: Argv, check?: 'lines'): Contest => ({
    work,
    target,
    ours,
    peer: 'yaz, JSON dump',
    theirs: dump,
    check,
  })
  const library = (work: string, target: number, name: string, check: 'text' | 'records'): Contest => ({
    work,
    target,
    ours: script('ours.js', name, binary),
    peer: 'marcjs',
    theirs: script('peers.js', name, binary),
    check,
  })
  const rules = join(shared, 'traject/rules.yaml')
  return [
    convert('Binary to JSON lines', 2, binary, 'jsonl', dump),
    convert('Binary to MARCXML', 3, binary, 'marcxml', yaz('-o', 'marcxml', binary)),
    convert('Binary to binary', 3, binary, 'iso2709', yaz('-o', 'marc', binary)),
    convert('MARCXML to binary', 2, xml, 'iso2709', yaz('-i', 'marcxml', '-o', 'marc', xml)),
    convert(
      'MARC-8 to UTF-8',
      5,
      marc8,
      'iso2709',
      yaz('-f', 'marc8', '-t', 'utf8', '-l', '9=97', '-o', 'marc', marc8),
    ),
    {
      work: 'JSON lines to binary',
      target: 1,
      ours: alone('convert', jsonl, '--to', 'iso2709'),
      peer: 'JSON.parse loop',
      theirs: script('peers.js', 'parse', jsonl),
      check: 'input',
    },
    library('Library: touch every subfield', 6, 'touch', 'text'),
    library('Library: change one field, write binary', 5, 'edit', 'records'),
    againstDump(
      'Extract three fields to CSV',
      2.5,
      alone('extract', binary, '-f', 'id=001', '-f', 'title=245ab', '-f', 'isbn=020a', '--to', 'csv'),
      'lines',
    ),
    ...(existsSync(rules)
      ? [againstDump('Extract 35 rules', 0.5, alone('extract', binary, '--rules', rules), 'lines')]
      : []),
    againstDump('Validate', 1 / 3, alone('validate', binary)),
    vendorLoad(binary),
    {
      work: 'Binary to MARCXML, `--jobs 2`, input × 3',
      target: 5,
      ours: marc('convert', large, '--to', 'marcxml', '--jobs', '2'),
      peer: 'yaz',
      theirs: yaz('-o', 'marcxml', large),
      check: 'records',
    },
    {
      work: '`marc count`, small file',
      target: 1 / 3,
      ours: marc('count', join(root, 'samples/books.mrc')),
      peer: 'node -e 0',
      theirs: [process.execPath, '-e', '0'],
    },
  ]
}
