//   *** DOCUMENT BOUNDARY ***
//   FORM=MARC
//   .000. |aam i0c a
//   .001. |aex1
//   .245. 10|aTide pools /|cAna Ruiz.

export const BOUNDARY = '*** DOCUMENT BOUNDARY ***'

export const isBoundary = (line: string): boolean => line.trim() === BOUNDARY

/** A boundary, even one with a character or two damaged. */
export const startsDocument = (line: string): boolean => /^\s*(\*{3} DOC.{14,20}|.{14,20}ARY \*{3})\s*$/.test(line)

/** The name of the format that Symphony files the record under. It is not MARC. */
export const FORM_LINE = /^FORM=\S*\s*$/

/** A number between full stops. A wrapped line may start with a word between them, so letters need a `|` too. */
export const FIELD_LINE = /^\.(?<tag>\d{3,4}(?=\.(?: |..\||\||$))|\w{3}(?=\. (?:..)?\|))\.(?<rest>.*)/s

/** An entry of a file that is not MARC, such as `.VEND_ID.   |a`. */
export const NAMED_ENTRY = /^\.[A-Z][A-Z\d_]{3,}\.\s*(\||$)/

/** Patrons, and their loans, holds and bills, are written in the same frame. */
export const PATRON_LINE = /^\s*(FORM=LDUSER|\.USER_\w*\.)/i

export const isControlTag = (tag: string): boolean => tag.startsWith('00')
