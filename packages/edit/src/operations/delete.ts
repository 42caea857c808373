import type { Operation } from '../changes.ts'
import type { DeleteEdit } from '../edit.ts'
import { Mistake } from '../mistakes.ts'
import { placesOf } from '../parts.ts'
import { removeAt } from '../place-text.ts'

export function deletion({ delete: spec, alternateScript }: DeleteEdit): Operation {
  const places = placesOf(spec, { alternateScript })
  for (const { tag, indicator, positions } of places.parts) {
    if (tag === 'LDR' || indicator || positions)
      throw new Mistake(`Only fields and subfields can be deleted, not ${spec}. To blank positions, set them to #`)
  }
  return (record, changes) => {
    for (const place of places(record)) removeAt(place, changes)
  }
}
