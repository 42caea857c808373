// FMT is Aleph's name for the kind of material. It is not MARC, but loaders start a record only there.

/** By leader/06. Any other code is a book or a serial. */
const FORMATS: Record<string, string> = { m: 'CF', ef: 'MP', cdij: 'MU', p: 'MX', gkor: 'VM', z: 'AU', uvxy: 'HO' }
const SERIAL_LEVELS = 'bis'

/** The FMT that is written for a record with none. Its last blank tells our reader that it is not the record's own. */
export function addedFormat(leader: string): string {
  const [type, level] = leader.slice(6)
  const [, format] = Object.entries(FORMATS).find(([types]) => types.includes(type)) ?? []
  return `${format ?? (SERIAL_LEVELS.includes(level) ? 'SE' : 'BK')} `
}
