// The line that holds the leader:
//
//   00000nam a2200000 i 4500           yaz
//   LEADER 00000nam a2200000 i 4500    marc4j, ruby-marc, Innovative
//   LDR    00000nam#a2200000#i#4500    MARC::Record, Melinda, Alma; or 000, as in Voyager

export const LEADER_LENGTH = 24

/** A record length, or what stands for none, and the status and type. */
const START = /^(\d{5}|[#^-]{5}| {5}(?=[a-z]))/
/** Any one of these marks makes a leader of a line of the right length: the counts, the entry map, or a base address. */
const MARKS = [/^.{10}22/, /^.{20}450/, /^\d{5}[a-z ]{3}.{4}\d{5}/]

const LABEL = /^(?<indent>\s*)(?<label>LDR|LEADER|LBL|000):?(?:[ \t](?<rest>.*))?$/is
/** What tells a leader from wrapped text that happens to start with "leader" or "000". */
const LOOSE_MARK = /^\s*(\d{5}\D|.{0,12}22.{5,8}450|.{10}22)/

/**
 * A leader's line at the end of another, as where files were joined. Without a label it must follow the text directly,
 * since a subfield may hold a leader.
 */
export const JOINED_LEADER = /((LEADER|LDR)[ \t]+|(?<![\s\xa0:]))\d{5}[a-z]{2}...22\d{5}...450[0 ]$/

export function isBareLeader(line: string): boolean {
  const fits = line.length >= LEADER_LENGTH - 2 && line.trimEnd().length <= LEADER_LENGTH
  return fits && START.test(line) && MARKS.some((mark) => mark.test(line))
}

/** All that follows the label and one blank, or a bare leader. Any other line has no result. */
export function leaderIn(line: string): string | undefined {
  if (isBareLeader(line)) return line
  if (isBareLeader(line.trimStart())) return line.trimStart()
  const { indent, label, rest = '' } = LABEL.exec(line)?.groups ?? {}
  const isSure = label === 'LDR' || (label === 'LEADER' && !indent)
  return isSure || (label && LOOSE_MARK.test(rest)) ? rest : undefined
}

/** The leader without the padding around it. A leader may itself start or end with blanks. */
export function unpadded(text: string): string {
  const start = text.search(/\S/)
  const hasLength = /^[\d#^\\-]{5}/.test(text.slice(start))
  const leader = hasLength ? text.slice(start) : text.replace(/(?<=450.)\s+$/, '').slice(-LEADER_LENGTH)
  if (leader.trimEnd().length > LEADER_LENGTH) return leader
  // UNIMARC's leader ends with a blank, which editors drop.
  return leader.length > LEADER_LENGTH || /^.{20}45/.test(leader)
    ? leader.padEnd(LEADER_LENGTH).slice(0, LEADER_LENGTH)
    : leader
}
