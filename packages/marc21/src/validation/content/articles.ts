// Initial articles, by MARC language code. Model-labelled from knowledge of the Library of Congress's list of them.
// An article that is joined to the next word ends in its apostrophe or hyphen. One before it, as in 't, is left off.

interface Articles {
  /** Words that are mostly articles at the start of a title. */
  usual?: string
  /** Words that are as often a numeral, a pronoun or a preposition. */
  possible?: string
}

const SCANDINAVIAN: Articles = { usual: 'ei ein eit en et ett', possible: 'de dei den det e' }

const ARTICLES: Record<string, Articles> = {
  afr: { usual: 'die n', possible: 'een' },
  alb: { possible: 'një' },
  ara: { usual: 'al- el-' },
  baq: { possible: 'bat' },
  bre: { usual: 'al an ar', possible: 'eul eun eur ul un ur' },
  cat: { usual: "el els l' la les un una", possible: 'en es ets sa ses' },
  dan: SCANDINAVIAN,
  dut: { usual: 'de een het t', possible: 'eene des den der n s' },
  eng: { usual: 'a an the', possible: "d' de ye" },
  epo: { usual: 'la' },
  fre: { usual: "l' la le les un une" },
  fry: { usual: 'de', possible: 'e in it n t' },
  ger: { usual: 'das der die ein eine', possible: 'dem den des einem einen einer eines s' },
  gla: { possible: "a' am an na" },
  gle: { usual: 'an na', possible: 't-' },
  glg: { possible: 'a as o os un unha' },
  gre: { usual: 'hai hē ho hoi ta to', possible: 'ai e heis hen hena henas mia o oi tēs tōn tou' },
  haw: { usual: 'ka ke', possible: 'he kekahi na o' },
  heb: { usual: 'ha- he-' },
  hun: { usual: 'a az egy' },
  ice: { possible: 'hin hina hinar hinir hinn hinna hinnar hinni hins hinu hinum hið' },
  ita: { usual: "gl' gli i il l' la le lo un un' una", possible: 'uno' },
  mao: { usual: 'te', possible: 'he nga ngā' },
  mlt: { usual: 'il- l-' },
  nno: SCANDINAVIAN,
  nob: SCANDINAVIAN,
  nor: SCANDINAVIAN,
  oci: { possible: "l' la las le les lh lhi li lis lo los lou lu un una uno uns us" },
  por: { usual: 'a as o os um uma' },
  rum: { usual: 'o un', possible: 'a al unei unui' },
  smo: { possible: 'le o se' },
  spa: { usual: 'el la las los un una', possible: 'lo unas unos' },
  swe: SCANDINAVIAN,
  tgl: { usual: 'ang', possible: 'mga manga maña' },
  tur: { possible: 'bir' },
  wel: { usual: 'y yr' },
  yid: { usual: 'a an der di dos', possible: 'die eyn eyne' },
}

/** Beginnings in which the first word is a letter, a Latin preposition, or a part of a name that files under it. */
const NOT_ARTICLES: readonly string[] = [
  ...['a &', 'a +', 'a and', 'a b', 'a is', 'a to', 'a la', 'a posteriori', 'a priori', 'a cappella', 'a partir'],
  ...['el niño', 'el paso', 'el salvador', 'la habana', 'la haye', 'la niña', 'la paz', 'la plata', 'la rochelle'],
  ...['la fontaine', 'las palmas', 'las vegas', 'le corbusier', 'le havre', 'le mans', 'los alamos', 'los angeles'],
]

/** "One of", in which the first word is a numeral. */
const ONE_OF: readonly string[] = [
  ...['un de', 'un des', 'une de', 'une des', 'una de', 'una dei', 'una delle', 'um de', 'um dos', 'uma das', 'uma de'],
  ...['eine von', 'een van', 'en af', 'en av', 'et af', 'et av', 'ett av'],
]

/** Other languages' articles that in an English record are English words. */
const ENGLISH_WORDS = 'am as he i in it to us'

const has = (list: string | undefined, word: string): boolean => list !== undefined && ` ${list} `.includes(` ${word} `)

const articlesOf = (language: string): Articles | undefined =>
  Object.hasOwn(ARTICLES, language) ? ARTICLES[language] : undefined

/** Whether a word that a cataloguer has left out of filing can be an article. A title may be in any language. */
export function isArticle(word: string, language: string): 'yes' | 'no' | 'unknown' {
  if (language === 'eng' && has(ENGLISH_WORDS, word)) return 'no'
  const own = articlesOf(language)
  const isIn = (articles?: Articles): boolean => has(articles?.usual, word) || has(articles?.possible, word)
  if (isIn(own) || Object.values(ARTICLES).some(isIn)) return 'yes'
  return own ? 'no' : 'unknown'
}

/** Whether a title's first word, which a cataloguer has filed under, is most likely an article. */
export function startsWithArticle(title: string, word: string, language: string): boolean {
  if (word !== 'the' && !has(articlesOf(language)?.usual, word)) return false
  const text = `${title.normalize().toLowerCase()} `
  const startsWith = (words: string): boolean => text.startsWith(words) && /\P{L}/u.test(text[words.length])
  return !NOT_ARTICLES.some(startsWith) && !ONE_OF.some(startsWith)
}
