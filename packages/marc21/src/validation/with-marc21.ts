import type { MarcRecord } from '@marc/core'
import { authority } from '../definitions/authority.generated.ts'
import { bibliographic } from '../definitions/bibliographic.generated.ts'
import { holdings } from '../definitions/holdings.generated.ts'
import type { Finding } from './findings.ts'
import { type Definitions, type ValidatorOptions, validatorFor } from './validator.ts'

/**
 * Makes a function that checks MARC 21 bibliographic, authority and holdings records, and any other kind whose
 * `definitions` are given. The rest get the structural checks only, and the first of each kind gets a finding that
 * says so.
 */
export function validator(
  options: ValidatorOptions & { definitions?: readonly Definitions[] } = {},
): (record: MarcRecord) => Finding[] {
  const check = validatorFor([...(options.definitions ?? []), bibliographic, authority, holdings], options)
  const said = new Set<string>()
  const isNew = ({ rule, message }: Finding): boolean => {
    if (rule !== 'not-checked') return true
    if (said.has(message)) return false
    said.add(message)
    return true
  }
  return (record) => check(record).filter(isNew)
}
