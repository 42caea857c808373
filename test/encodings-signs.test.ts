// In most English records from Windows, a typographic sign is all that there is beyond ASCII.
import { describe, expect, test } from 'vitest'
import { fileOf, LAYOUTS, notesOf } from './support/encoded.ts'
import { readAll } from './support/records.ts'

const NOUNS =
  `Harbor Bureau Teacher Council River Museum Farmer Senate Island Railway Library Nation Author Garden Market
  Forest Village Printer Doctor Kingdom`.split(/\s+/)

/** `W` stands for a noun and `N` for a number. */
const PATTERNS = [
  ...['W’s', 'the ‘W’', '“W”', '"—W', 'W—W', 'N–N', 'W – W', 'W…', '• W', 'N\xa0cm', '«W»', '« W »', 'W™'],
  ...['€N', '£N', '© N', 'N°', '±N', 'N × N cm', 'N½', 'N km²', 'Nº', 'Nª', '§ N', 'N µm', '¿Dónde?', '¡Viva!'],
]

const notesLike = (pattern, count) =>
  Array.from({ length: count }, (_, index) =>
    pattern.replaceAll('N', String(index + 2)).replaceAll('W', NOUNS[index % NOUNS.length]),
  )

describe.each(Object.entries(LAYOUTS).filter(([name]) => !name.startsWith('UNIMARC')))('in %s', (_, layout) => {
  test.each([1, 3, 100])('the signs of Windows-1252 are read rightly in a file of %i', (count) => {
    const misread = PATTERNS.filter((pattern) => {
      const notes = notesLike(pattern, count).map((note) => note.replace('"', "'"))
      return notesOf(readAll(fileOf(notes, 'windows-1252', layout)).records).join() !== notes.join()
    })
    expect(misread).toEqual([])
  })
})

test.each([1, 3, 100])('the signs of MARC-8 stay as they are in a file of %i', (count) => {
  for (const pattern of ['£N', '© N', '℗N', 'N°', '± N', 'W®', 'Nʹ', '€N', '¿Dónde?', '¡Viva!', 'B♭', 'Juzʼ N']) {
    const notes = notesLike(pattern, count)
    expect(notesOf(readAll(fileOf(notes, 'marc8')).records)).toEqual(notes)
  }
})

// In MARC-8 they are an Arabic word that ends in an alif, and a Danish word.
test.each(['Cola®', '12 m²'])('a lone %s may pass for MARC-8, but not in silence', (note) => {
  const { problems } = readAll(fileOf([note], 'windows-1252'))
  expect(problems[0].message).toContain('windows-1252')
})
