//   *** DOCUMENT BOUNDARY ***
//   FORM=MARC
//   .000. |aam i0c a
//   .001. |aex1
//   .245. 10|aTide pools /|cAna Ruiz.

export const BOUNDARY = '*** DOCUMENT BOUNDARY ***'

export const isBoundary = (line: string): boolean => line.trim() === BOUNDARY

/** A boundary's start, its end or its words. Asterisks alone may be a review's rating. */
const BOUNDARY_PARTS = [/^\s*\*{3} DOC/, /^[^.].*ARY \*{3}\s*$/, /^\W*DOCUMENT BOUNDARY\W*$/]

/** A boundary, even a damaged one. */
export const startsDocument = (line: string): boolean => BOUNDARY_PARTS.some((part) => part.test(line))

/** The name of the format that Symphony files the record under. It is not MARC. */
export const FORM_LINE = /^FORM=\S*\s*$/

/** A number between full stops. A wrapped line may start with a word between them, so letters need a `|` too. */
export const FIELD_LINE = /^\.(?<tag>\d{3,4}(?=\.(?: |..\||\||$))|\w{3}(?=\. (?:..)?\|))\.(?<rest>.*)/s

/** An entry of a file that is not MARC, such as `.VEND_ID.   |a`. */
export const NAMED_ENTRY = /^\.[A-Z][A-Z\d_]{3,}\.\s*(\||$)/

/** Patrons, and their loans, holds and bills, are written in the same frame. */
export const PATRON_LINE = /^\s*(FORM=LDUSER|\.USER_\w*\.)/i

export const isControlTag = (tag: string): boolean => tag.startsWith('00')
