import { ControlField } from '@marc/core'
import { validator } from '@marc/marc21'
import { unimarcBibliographic } from '@marc/unimarc/bibliographic'
import { expect } from 'vitest'
import { CORPUS, data, needs, shared } from './support/needs.ts'
import { readAll } from './support/records.ts'
import { tool } from './support/run.ts'

const LINT = `
  use MARC::File::USMARC; use MARC::Lint; binmode STDOUT, ':utf8';
  my ($file, $lint, $number) = (MARC::File::USMARC->in($ARGV[0]), MARC::Lint->new);
  while (my $record = $file->next) { $number++; $lint->check_record($record); print "$number $_\\n" for $lint->warnings }`

/** MARC::Lint's words for the rules that we have too. Its others are about punctuation. */
const COMMON = [
  [/Field is not repeatable/, /repeated-field/],
  [/Only one 1XX/, /multiple-main-entries|repeated-field/],
  [/No 245 tag/, /missing-field/],
  [/Must have a subfield _a/, /missing-subfield/],
  [/Subfield _. is not repeatable/, /repeated-subfield/],
  [/Subfield _. is not allowed/, /(unknown|obsolete)-subfield/],
  [/Indicator . must be/, /(invalid|obsolete)-indicator/],
  [/^020: Subfield a/, /invalid-isbn/],
  [/^04[13]: Subfield/, /invalid-(language|area)|obsolete-code/],
  [/article, check 2nd indicator/, /nonfiling-count/],
  [/^880: No subfield 6/, /broken-link/],
]

/** What MARC::Lint 1.53 finds and we do not, and why. */
const EXPLAINED = [
  // The value 9 is left to local use. 3,619 of the corpus's 035 fields have it.
  /^035: Indicator 1 .* "9"/,
  // MARC 21 has allowed these since its tables were made.
  /^082: Subfield _1 is not allowed/,
  /^043: Field is not repeatable/,
  /^856: Indicator 2 .* "4"/,
  /^041: Subfield _a, cnr/,
  // "The ... report" rightly counts its three stops.
  /^245: First word, the, may be an article, check 2nd indicator \(8\)/,
  // A title in Chinese characters.
  /^245: First word, \p{Script=Han}/u,
]

needs('../shared', 'MARC::Lint')('on the rules that both have, we find what MARC::Lint finds', () => {
  const check = validator()
  const ours = readAll(data(CORPUS)).records.map(check)
  const theirs = String(tool('perl', ['-e', LINT, shared(`data/${CORPUS}`)]))
    .trim()
    .split('\n')
  const missed = new Set()
  let agreed = 0
  for (const line of theirs) {
    const [, number, message] = /^(\d+) (.*)/.exec(line)
    const rule = COMMON.find(([words]) => words.test(message))?.[1]
    if (!rule || EXPLAINED.some((pattern) => pattern.test(message))) continue
    const isFound = ours[number - 1].some(
      (finding) => rule.test(finding.rule) && [finding.tag, '1XX'].includes(message.slice(0, 3)),
    )
    if (isFound) agreed++
    else missed.add(message)
  }
  expect([...missed]).toEqual([])
  expect(agreed).toBeGreaterThan(100)
})

const SETS = [
  'authority/loc-namemrc.xml',
  'holdings/psu.utf8.mrc',
  'unimarc/fnsp-serials-400.utf8.mrc',
  'non-latin/psu-880.utf8.mrc',
  'non-latin/aco-arabic.utf8.mrc',
]

needs('../shared')('passing over plain fields by their bytes hides no finding', () => {
  const check = validator({ definitions: [unimarcBibliographic] })
  const records = [...SETS.map(data), data(CORPUS).subarray(0, 2_000_000)].flatMap((bytes) => readAll(bytes).records)
  const quick = records.map(check)
  // A record with a structural error cannot be packed, so each of its fields gets the full check.
  const full = records.map((record) => check(record.append(new ControlField('9', ''))).filter(({ tag }) => tag !== '9'))
  expect(quick.flat().length).toBeGreaterThan(5000)
  expect(JSON.stringify(quick)).toBe(JSON.stringify(full))
})

needs('../shared')("the Library's own authority records have no error", () => {
  const findings = ['loc-namemrc.xml', 'loc-subjmrc.xml']
    .flatMap((name) => readAll(data(`authority/${name}`)).records)
    .flatMap(validator())
  expect(new Set(findings.map(({ rule }) => rule))).toEqual(new Set(['obsolete-indicator', 'obsolete-code']))
})
