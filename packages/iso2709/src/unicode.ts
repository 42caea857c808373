// Brings the text of a sound record to UTF-8 in one piece. That is three times as fast as field by field.
import type { DecodeContext } from '@marc/core'
import { ByteBuffer, chooseCharset, keepBytes, type PackedFields } from '@marc/core/codec'
import { FIELD_TERMINATOR } from './layout.ts'
import { CODED, survey } from './sound.ts'

const utf8 = /* @__PURE__ */ new TextDecoder()
const scratch = /* @__PURE__ */ new ByteBuffer()

/** The fields in UTF-8. There is no result if the text is damaged, because the report must name the field. */
export function inUnicode(packed: PackedFields, declared: string, context: DecodeContext): PackedFields | undefined {
  const { tags } = packed
  const bytes = packed.bytes.subarray(0, packed.starts[tags.length])
  // An escape could mean MARC-8 after all.
  if (context.encoding === 'utf-8' && !/[\x1b\ufffd]/.test(utf8.decode(bytes))) return packed
  let damage = ''
  const onDamage = (message: string): string => {
    damage = message
    return ''
  }
  const text = chooseCharset(bytes, declared, 'marc8', context).decode(bytes, onDamage, onDamage)
  scratch.length = 0
  scratch.append(text)
  const output = keepBytes(scratch.subarray())
  if (damage || survey(output) % CODED !== tags.length) return undefined
  const starts = [0]
  for (const _ of tags) starts.push(output.indexOf(FIELD_TERMINATOR, starts.at(-1)) + 1)
  return { bytes: output, tags, starts }
}
