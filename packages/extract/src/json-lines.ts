// Rows straight to text. Building an object for JSON.stringify took a quarter of a large extraction's time.
import type { Encoder } from '@marc/core'
import type { Mapper } from './rules.ts'
import type { Value } from './values.ts'

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/

const json = (value: Value): string =>
  typeof value !== 'string' || NEEDS_ESCAPE.test(value) ? JSON.stringify(value) : `"${value}"`

export function jsonLinesEncoder({ names, row }: Pick<Mapper, 'names' | 'row'>): Encoder {
  const keys = names.map((name) => `${JSON.stringify(name)}:`)
  return {
    stateless: true,
    encode(record) {
      const cells = row(record)
      let line = ''
      for (let at = 0; at < cells.length; at++) {
        const cell = cells[at]
        if (cell === undefined) continue
        line += line ? `,${keys[at]}` : keys[at]
        if (typeof cell === 'object') {
          for (let index = 0; index < cell.length; index++) line += (index ? ',' : '[') + json(cell[index])
          line += ']'
        } else line += json(cell)
      }
      return `{${line}}\n`
    },
  }
}
