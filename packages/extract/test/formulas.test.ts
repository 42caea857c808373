import { documentCodec } from '@marc/extract'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { record, writeAll } from '../../../test/support/records.ts'

/** The table's one row, without the header. */
function row(cells, options) {
  const mapper = { names: cells.map(() => 'name'), row: () => cells }
  const { text } = writeAll([record('001 a')], documentCodec(mapper, options))
  return text.slice(text.indexOf('\n') + 1, -1)
}

/** Splits as spreadsheets do: a quote counts at the start of a cell, and text after the closing quote is added. */
function cellsOf(text, separator) {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"?)?([^${separator}\r\n]*)(?:[${separator}\r\n]|$)`, 'g')
  return [...text.matchAll(cell)].map(([, quoted = '', rest]) => quoted.replaceAll('""', '"') + rest)
}

const isFormula = (cell) => /^[-=+@]/.test(cell.normalize('NFKC').trim()) && Number.isNaN(Number(cell))

test.each([
  ['csv', ['x;=1+1;'], "x;'=1+1;"],
  ['csv', ['a', 'x\t@SUM(1)'], "a,x\t'@SUM(1)"],
  ['csv', ['a', 'x\n+1'], `a,"x\n'+1"`],
  ['csv', ['x;"=1"'], `"x;""'=1"""`],
  ['csv', ['＝1+1', '＠a'], "'＝1+1,'＠a"],
  ['csv', ['-1', '5+A1'], "'-1,5+A1"],
  ['tsv', ['x, =1'], "x, '=1"],
])('in %s, %j is guarded', (format, cells, expected) => {
  expect(row(cells, { format })).toBe(expected)
  expect(row(cells, { format, allowFormulas: true })).toBe(expected.replaceAll("'", ''))
})

test.each([
  ['csv', ['Tide = Marée ; C++ / a@b.example', '-12.5'], 'Tide = Marée ; C++ / a@b.example,-12.5'],
  ['csv', ['Ruiz, Ana, -1850.', '1900-1950'], '"Ruiz, Ana, -1850.",1900-1950'],
  ['csv', ['-12'], '-12'],
  ['tsv', ['a', 'Ruiz, -1850, author'], 'a\tRuiz, -1850, author'],
])('in %s, %j stays as it is', (format, cells, expected) => {
  expect(row(cells, { format })).toBe(expected)
})

test('no separator shows a formula, and the right one shows the text with nothing but apostrophes added', () => {
  const text = fc.string({ unit: fc.constantFrom(...',;\t\r\n" =-+@＝1a'), maxLength: 8 })
  const cells = fc.array(text, { minLength: 1, maxLength: 4 })
  const property = fc.property(cells, fc.constantFrom('csv', 'tsv'), (values, format) => {
    const written = row(values, { format })
    for (const separator of ',;\t') expect(cellsOf(`${written}\n`, separator).filter(isFormula)).toEqual([])
    const shown = cellsOf(written, format === 'csv' ? ',' : '\t').slice(0, values.length)
    expect(shown.map((cell) => cell.replaceAll("'", ''))).toEqual(values)
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
