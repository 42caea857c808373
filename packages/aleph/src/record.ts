import type { DecodeContext, Field, MarcRecord } from '@marc/core'
import { checkedRecord } from '@marc/core/codec'
import { leaderWithBlanks, restoreBlanks } from './blanks.ts'
import { joinLongFields } from './long-fields.ts'

/** The record that fields make as Aleph gives them, in lines or in XML. Its leader is the field LDR. */
export function alephRecord(fields: Field[], context: DecodeContext): MarcRecord {
  const leader = fields.find(({ tag }) => tag === 'LDR')
  const others = joinLongFields(fields.filter((field) => field !== leader))
  const record = checkedRecord(leader && leaderWithBlanks(leader.value), others, context)
  restoreBlanks(record, leader?.value)
  return record
}
