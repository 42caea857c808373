import type { Command } from '../commander.ts'
import { Option } from '../commander.ts'
import {
  byExtension,
  choice,
  collect,
  type ReadingFlags,
  withExamples,
  withOutput,
  withReading,
  writeOptions,
} from '../flags.ts'
import { reading } from '../run/run.ts'

interface ExtractFlags extends ReadingFlags {
  field?: string[]
  rules?: string
  maps?: string[]
  to?: 'jsonl' | 'csv' | 'tsv'
  separator?: string
  bom?: boolean
  allowFormulas?: boolean
  normalize?: 'nfc' | 'nfd'
}

export function extract(marc: Command): void {
  const command = marc
    .command('extract')
    .description('get values out, as JSON lines, CSV or TSV')
    .argument('[files...]')
    .option('-f, --field <name=spec>', 'an output field, by a traject spec or MARCspec; may repeat', collect)
    .addOption(new Option('--rules <file>', 'output fields from YAML or a module').conflicts('field'))
    .option('--maps <folder>', 'another folder with translation_maps/ in it', collect)
    .addOption(choice('--to <format>', "by -o's extension, else jsonl", ['jsonl', 'csv', 'tsv']))
    .option('--separator <text>', 'joins repeats in a cell (default: |)')
    .option('--bom', 'start a table with a byte order mark, for Excel')
    .option('--allow-formulas', "leave cells such as =1+1 without a ' before them")
    .addOption(choice('--normalize <form>', 'Unicode normalisation', ['nfc', 'nfd']))
  withExamples(
    withReading(withOutput(command)),
    "marc extract -f title=245ab -f 'isbn=020$a' books.mrc",
    'marc extract --rules rules.yaml books.mrc -o books.csv --bom',
  )
  command.action((files: string[], flags: ExtractFlags) => {
    const { field: fields, rules, maps, separator, bom, allowFormulas, normalize } = flags
    const format = flags.to ?? byExtension(flags, 'csv', 'tsv')
    const extraction = { fields, rules, maps, options: { format, separator, bom, allowFormulas } }
    // Rules may serialise records in any format, so they get every plugin.
    return reading(files, flags, (run) => run.convert(writeOptions({ normalize }), { extraction }), rules && 'any')
  })
}
