import type { MarcRecord } from '@marc/core'
import { recordFormat } from '@marc/core/codec'

/** Which format a record follows: UNIMARC, or one of the five of MARC 21. */
export type RecordKind = 'bibliographic' | 'authority' | 'holdings' | 'classification' | 'community' | 'unimarc'

/** The format of a record, by its fields and leader/06. */
export function recordKind(record: MarcRecord): RecordKind {
  const { family, kind } = recordFormat(record)
  return family === 'unimarc' ? family : kind
}

/** The codes in leader/06 of each type of material but continuing resources. The names are those of the Avram schema. */
const MATERIAL_CODES = {
  Books: 'at',
  'Computer Files': 'm',
  Maps: 'ef',
  Music: 'cdij',
  'Visual Materials': 'gkor',
  'Mixed Materials': 'p',
}

const MATERIALS = /* @__PURE__ */ Object.entries(MATERIAL_CODES)

/** The type of material, which decides what 008/18-34 mean. */
export function materialType({ typeOfRecord: type, bibliographicLevel: level }: MarcRecord): string | undefined {
  if (type === 'a' && 'bis'.includes(level)) return 'Continuing Resources'
  return MATERIALS.find(([, codes]) => codes.includes(type))?.[0]
}
