// What a profile counts of each record, from wherever the record's format keeps it.
import type { MarcRecord } from '@marc/core'
import { recordFormat } from '@marc/core/codec'
import { materialType } from './kind.ts'
import { publicationDate } from './macros/date.ts'

interface Summary {
  type: string
  language?: string
  year?: string
}

/** By UNIMARC's leader/06, under the names that MARC 21 has for the same materials. */
const UNIMARC_TYPES: Record<string, string> = {
  Books: 'ab',
  'Computer Files': 'l',
  Maps: 'ef',
  Music: 'cdij',
  'Visual Materials': 'gkr',
  'Mixed Materials': 'm',
}

let yearsOf: ReturnType<typeof publicationDate> | undefined

const languageAtStart = (text = ''): string | undefined => /^[a-z]{3}/.exec(text)?.[0]

function marc21Summary(record: MarcRecord): Summary {
  yearsOf ??= publicationDate()
  return {
    type: materialType(record) ?? 'Unknown',
    language: languageAtStart(record.get('008')?.value.slice(35)),
    year: yearsOf(record)[0]?.toString(),
  }
}

function unimarcType({ typeOfRecord, bibliographicLevel }: MarcRecord): string {
  const isContinuing = 'is'.includes(bibliographicLevel)
  if (isContinuing && 'al'.includes(typeOfRecord)) return 'Continuing Resources'
  return Object.keys(UNIMARC_TYPES).find((type) => UNIMARC_TYPES[type].includes(typeOfRecord)) ?? 'Unknown'
}

/** The coded date at 100 $a/09-12, or else the first year in a statement of publication. */
function unimarcYear(record: MarcRecord): string | undefined {
  const coded = record.get('100')?.get('a')?.slice(9, 13) ?? ''
  const stated = record.getAll(['210', '214']).flatMap((field) => field.getAll('d'))
  return /(?<!\d)(1\d|20)\d\d(?!\d)/.exec([coded, ...stated].join(' '))?.[0]
}

function unimarcSummary(record: MarcRecord): Summary {
  return {
    type: `${unimarcType(record)} (UNIMARC)`,
    language: languageAtStart(record.get('101')?.get('a')?.toLowerCase()),
    year: unimarcYear(record),
  }
}

/** A bibliographic record's type of material, language and year. Any other record has only its kind. */
export function summaryOf(record: MarcRecord): Summary {
  const { family, kind } = recordFormat(record)
  if (kind === 'bibliographic') return family === 'unimarc' ? unimarcSummary(record) : marc21Summary(record)
  const name = kind[0].toUpperCase() + kind.slice(1)
  return { type: family === 'unimarc' ? `${name} (UNIMARC)` : name }
}
