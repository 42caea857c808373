/** Old files have fewer characters than today's eight. Anything much longer is a whole leader. */
const LONGEST_SHORT_FORM = 12

/** The leader that a 000 stands for. The fifth and seventh characters of the short form have no place in it. */
export function leaderOf(value: string): string {
  if (value.trimEnd().length > LONGEST_SHORT_FORM) return value
  const [type, level, encodingLevel, form, , status, , scheme] = value.padEnd(LONGEST_SHORT_FORM)
  return `00000${status}${type}${level} ${scheme}2200000${encodingLevel}${form} 4500`
}
