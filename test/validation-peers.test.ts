import { validator } from '@marc/marc21'
import { expect } from 'vitest'
import { CORPUS, data, needs, shared } from './support/needs.ts'
import { readAll } from './support/records.ts'
import { tool } from './support/run.ts'

const LINT = `
  use MARC::File::USMARC; use MARC::Lint; binmode STDOUT, ':utf8';
  my ($file, $lint, $number) = (MARC::File::USMARC->in($ARGV[0]), MARC::Lint->new);
  while (my $record = $file->next) { $number++; $lint->check_record($record); print "$number $_\\n" for $lint->warnings }`

/** MARC::Lint's words for the rules that we have too. Its others are about punctuation and initial articles. */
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
