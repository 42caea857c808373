// Peak memory at two sizes of input, in each format, and with a consumer that is slow.
import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { marc, vendorLoadFile } from './contests.ts'
import { run } from './measure.ts'

const FORMATS = ['iso2709', 'marcxml', 'json', 'jsonl', 'marchash', 'oclc-json', 'flat-json', 'isis-json', 'mrk']

/** Writes a file of at least this size, of the source over and over. */
export function repeated(source: string, path: string, size: number): string {
  const bytes = readFileSync(source)
  rmSync(path, { force: true })
  for (let written = 0; written < size; written += bytes.length) appendFileSync(path, bytes)
  return path
}

export function reportMemory(source: string, folder: string): void {
  console.log('| Peak memory to JSON lines, one thread | 100 MB | 1 GB |\n|---|--:|--:|')
  const row = (name: string, one: string, pipe: string, work = ['convert']): void => {
    const peaks = [1e8, 1e9].map((size) => {
      const input = repeated(one, join(folder, 'repeated'), Math.max(size, statSync(one).size))
      return run(['sh', '-c', `"$@"${pipe}`, 'sh', ...marc(...work, input, '--jobs', '1')]).megabytes?.toFixed(0) ?? '?'
    })
    console.log(`| ${name} | ${peaks.join(' MB | ')} MB |`)
  }
  for (const format of FORMATS) {
    run(marc('convert', source, '--to', format), join(folder, 'one'))
    row(`From ${format}`, join(folder, 'one'), '')
  }
  row('From iso2709, into a slow pipe', source, ' | (sleep 3; gzip -1)')
  row('From iso2709, edited by a recipe', source, '', ['edit', '--recipe', vendorLoadFile('yaml'), '--to', 'jsonl'])
}
