// UNIMARC's bibliographic format: the table, with what it leaves out. The additions are model-labelled.
import { FULL_DATE, setPattern } from './coded-data.ts'
import { addCodes, codesOf, exactly, type Fields, readTable } from './tables.ts'

/** The coded subfields whose length is fixed. Of the others, only the positions that are there are checked. */
const LENGTHS: Record<string, number> = {
  '100a': 36,
  '105a': 13,
  '106a': 1,
  '110a': 11,
  '115a': 20,
  '115b': 15,
  '116a': 18,
  '117a': 9,
  '120a': 13,
  '121a': 9,
  '121b': 8,
  '126a': 15,
  '126b': 3,
  '130a': 11,
  '135a': 13,
  '140a': 28,
}

/** The character sets of CNMARC and RUSMARC, which the readers and writers know too. */
const NATIONAL_CHARACTER_SETS = '20 79 89 99'

/** The names that the table has wrong. */
const LABELS = { 102: 'Country of Publication or Production', 455: 'Reproduction of', 560: 'Artificial Title' }

export function unimarc(): Fields {
  const fields = readTable('unimarc-bibliographic')
  for (const [tag, label] of Object.entries(LABELS)) fields[tag].label = label
  for (const [tag, { subfields = {} }] of Object.entries(fields)) {
    for (const [code, subfield] of Object.entries(subfields)) {
      const length = LENGTHS[tag + code]
      if (subfield.positions) subfield._length = length ? exactly(length) : { min: 1 }
    }
  }
  const general = fields[100].subfields?.a
  setPattern(general, '00-07', FULL_DATE)
  for (const range of ['26-27', '28-29', '30-31', '32-33'])
    addCodes(general?.positions?.[range], codesOf(NATIONAL_CHARACTER_SETS))
  for (const tag of ['100', '200']) {
    fields[tag].required = true
    Object.assign(fields[tag].subfields?.a ?? {}, { required: true })
  }
  return fields
}
