// Rows straight to text. Building an object for JSON.stringify took a quarter of a large extraction's time.
import type { Encoder } from '@marc/core'
import type { Entries } from './mapper.ts'
import type { Mapper } from './rules.ts'
import { UnescapedLines } from './unescaped-lines.ts'
import type { Row } from './values.ts'

/** A line that turns out to need escapes is written twice. That pays if it happens to no more than this share. */
const MOST_MISSES = 0.25

/** An object would put names such as `245` first. */
function lineOf(entries: Entries): string {
  const members = entries.map(([name, cell]) => `${JSON.stringify(name)}:${JSON.stringify(cell)}`)
  return `{${members.join(',')}}\n`
}

function entriesOf(names: string[], cells: Row): Entries {
  const entries: Entries = []
  for (const [at, cell] of cells.entries()) if (cell !== undefined) entries.push([names[at], cell])
  return entries
}

export function jsonLinesEncoder({ names, row, entries }: Pick<Mapper, 'names' | 'row' | 'entries'>): Encoder {
  if (entries) return { stateless: true, encode: (record) => lineOf(entries(record)) }
  const unescaped = new UnescapedLines(names)
  let lines = 0
  let misses = 0
  return {
    stateless: true,
    encode(record) {
      const cells = row(record)
      if (misses <= ++lines * MOST_MISSES) {
        const bytes = unescaped.write(cells)
        if (bytes) return bytes
        misses++
      }
      return lineOf(entriesOf(names, cells))
    },
  }
}
