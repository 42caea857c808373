import { line } from '@marc/line'
import { expect, test } from 'vitest'
import { detecting, NOT_MARC, savedForms } from '../../../test/support/lines.ts'
import { LEADER, latin1, lines, readAll, registry } from '../../../test/support/records.ts'

const read = detecting(line)
const F008 = '240101s2024    mau           000 0 eng  '
const FIELDS = ['001 x1', `008 ${F008}`, '100 1 $aRuiz, Ana', '245 10$aMoths :$ba guide.', '650  0$aMoths$zUtah.']
const marked = (mark) => [LEADER, F008].map((value) => value.replaceAll(' ', mark))

/** One record in a form: its leader's line, what follows the tag of a control field, and its data fields. */
const form = (leader, gap, data, f008 = F008) => [leader, `001${gap}x1`, `008${gap}${f008}`, ...data, ''].join('\n')
const YAZ = ['100 1  $a Ruiz, Ana', '245 10 $a Moths : $b a guide.', '650  0 $a Moths $z Utah.']
const SHOWN = ['100 1# $a Ruiz, Ana', '245 10 $a Moths : $b a guide.', '650 #0 $a Moths $z Utah.']
const INNOVATIVE = ['100 1  Ruiz, Ana', '245 10 Moths :|ba', '       guide.', '650  0 Moths|zUtah.']
const named = (tag, name, content) => `${tag} ${name.padEnd(26)} ${content}`

const FORMS = {
  yaz: form(LEADER, ' ', YAZ),
  'yaz, with another delimiter': form(LEADER, ' ', YAZ).replaceAll('$', '_'),
  marc4j: form(`LEADER ${LEADER}`, ' ', FIELDS.slice(2)),
  'ruby-marc': form(
    `LEADER ${LEADER}`,
    ' ',
    YAZ.map((field) => `${field} `),
  ),
  'MARC::Record': form(`LDR ${LEADER}`, '     ', [
    '100 1  _aRuiz, Ana',
    '245 10 _aMoths :',
    '       _ba guide.',
    '650  0 _aMoths',
    '       _zUtah.',
  ]),
  Melinda: form(`LDR    ${LEADER}`, '    ', [
    '100 1  ‡aRuiz, Ana',
    '245 10 ‡aMoths :‡ba guide.',
    '650  0 ‡aMoths‡zUtah.',
  ]),
  "Alma's editor": form(`LDR ${marked('#')[0]}`, ' ', YAZ, marked('#')[1]).replaceAll('$', '$$$$'),
  "Alma's editor, with spaced indicators": form(`LDR ${LEADER}`, ' ', [
    '100 1   $$a Ruiz, Ana',
    '245 1 0 $$a Moths : $$b a guide.',
    '650   0 $$a Moths $$z Utah.',
  ]),
  "Alma's record view": form(`LDR\t${LEADER}`, '\t', [
    '100\t1_ |a Ruiz, Ana',
    '245\t10 |a Moths : |b a guide.',
    '650\t_0 |a Moths |z Utah.',
  ]),
  'a table with a cell for each indicator': form(`LDR\t${LEADER}`, '\t', [
    '100\t1\t\t|a Ruiz, Ana',
    '245\t1\t0\t|a Moths : |b a guide.',
    '650\t\t0\t|a Moths |z Utah.',
  ]),
  "Aleph's catalogue": form(
    `LDR\t${marked('-')[0]}`,
    '\t',
    ['1001\t|a Ruiz, Ana', '24510\t|a Moths : |b a guide.', '650 0\t|a Moths |z Utah.'],
    marked('-')[1],
  ),
  Voyager: form(`000 ${LEADER}`, ' ', SHOWN).replaceAll('$', '|').replaceAll('#', '_'),
  Innovative: form(`LEADER ${LEADER}`, '    ', INNOVATIVE).replaceAll('\n', ' \n'),
  'Innovative, indented': form(`LEADER ${LEADER}`, '    ', INNOVATIVE).replace(/^(?=.)/gm, '\t'),
  'Innovative, with no-break spaces': form(`LEADER ${LEADER}`, '    ', INNOVATIVE).replaceAll(' ', '\xa0'),
  Primo: form(
    `leader\t${LEADER}`,
    '\t',
    ['100\t1#$aRuiz, Ana ', '245\t10$aMoths :$ba guide. ', '650\t#0$aMoths$zUtah. '],
    marked('#')[1],
  ),
  "Koha's plain view": form(`000\t${LEADER}`, '\t', [
    '100\t1 \t_aRuiz, Ana',
    '245\t10\t_aMoths :',
    '_ba guide.',
    '650\t 0\t_aMoths',
    '\t\t_zUtah.',
  ]),
  "Blacklight's export": form(`LEADER ${LEADER}`, '    ', INNOVATIVE).replace('\n', ''),
  'double spacing': form(`LDR ${LEADER}`, ' ', SHOWN).replaceAll('\n', '\n\n'),
  'marc show': form(`LDR ${LEADER}`, ' ', SHOWN),
  'marc show, wrapped': form(`LDR ${LEADER}`, ' ', SHOWN)
    .replace(' $b a', ' $b\n       a')
    .replace(' $z', '\n       $z'),
  'marc show, in colour': form(`LDR ${LEADER}`, ' ', SHOWN).replace(/^\w{3}|\$\w/gm, '\x1b[1m$&\x1b[0m'),
  'marc show --labels': [
    named('LDR', 'Leader', LEADER),
    named('001', 'Control Number', 'x1'),
    named('008', 'General Information', F008),
    named('100', '', '1# $a Ruiz, Ana'),
    named('245', 'Title Statement', `10 $a Moths :\n${' '.repeat(34)}$b a guide.`),
    named('650', 'Subject Added Entry - Topical Term', '#0 $a Moths $z Utah.\n'),
  ].join('\n'),
}

test.each(Object.entries(FORMS))('reads %s', (name, text) => {
  for (const input of [text + text, `${text}\n${text}`]) {
    const { records, problems } = readAll(input, { format: line })
    expect([records.map(lines), problems]).toEqual([[FIELDS, FIELDS], []])
    expect(records[1].leader).toBe(LEADER)
  }
  if (!name.includes('colour')) expect(read(`${text}\n${text}`).ids).toEqual(['x1', 'x1'])
})

test.each([
  ['1001 Ruiz, Ana', '24510Moths : ǂb a guide.', '650 0Moths ǂz Utah.'],
  ['100 1  Ruiz, Ana', '245 10 Moths : ǂb a guide.', '650  0 Moths ǂz Utah.'],
  ['100  1   Ruiz, Ana', '245  10  Moths : $b a guide.', '650   0  Moths $z Utah.'],
  ['100\t1\t\tRuiz, Ana', '245\t1\t0\tMoths : ǂb a guide.', '650\t\t0\tMoths ǂz Utah.'],
])('reads Connexion, which has no leader: %s', (...fields) => {
  const { records, codes } = read(`${fields.join('\n')}\n\n${fields.join('\n')}`)
  expect(records.map(lines)).toEqual([FIELDS.slice(2), FIELDS.slice(2)])
  expect(codes).toEqual(['bad-leader', 'bad-leader'])
})

const subfieldsOf = (text) => {
  const { records, codes } = readAll(text, { format: line })
  return [records[0].fields.at(-1).subfields.map(({ code, value }) => `${code}=${value}`), codes]
}
const [MARC4J, PASTE] = [`LEADER ${LEADER}\n245 10$aMoths\n`, `LDR ${LEADER}\n245 10 Moths : ǂb a guide\n`]

test.each([
  [`${LEADER}\n010    $a    123  $b  $c `, ['a=   123 ', 'b=', 'c='], []],
  [`${LEADER}\n020    $c $5 (US$4 each, $15.00)`, ['c=$5 (US$4 each, $15.00)'], []],
  [`${LEADER}\n500    $a Ke$ha | a_b *c $9 x`, ['a=Ke$ha | a_b *c', '9=x'], []],
  [`${LEADER}\n520    $a About $1 million $2 mesh`, ['a=About $1 million', '2=mesh'], ['bad-subfield-code']],
  [`${LEADER}\n500    $a Moths :$b a guide`, ['a=Moths :', 'b=a guide'], []],
  [`${LEADER}\n500    $a Moths : $ba guide`, ['a=Moths : $ba guide'], ['bad-subfield-code']],
  [`${LEADER}\n001 00 *a 12 *å 34`, ['a=12', 'å=34'], ['bad-subfield-code']],
  [`${MARC4J}010   $a   123 `, ['a=   123 '], []],
  [`${MARC4J}020   $a123$c$5.00$2x`, ['a=123', 'c=$5.00', '2=x'], ['bad-subfield-code']],
  [
    `${MARC4J}500   $aIt cost [$1.45] or $25 in X$@`,
    ['a=It cost [$1.45] or $25 in X$@'],
    Array(2).fill('bad-subfield-code'),
  ],
  [`${MARC4J}880 10$6245-01/$1$a蛾`, ['6=245-01/$1', 'a=蛾'], []],
  [`${LEADER}\n880 10 $6 245-01/$1 $a 蛾`, ['6=245-01/$1', 'a=蛾'], []],
  [`LDR ${LEADER}\n020    _c$5.00\n264  1 _aBoston`, ['a=Boston'], []],
  [`LDR ${LEADER}\n245 10 $a <U+0098>The<U+009C> moth␉`, ['a=\x98The\x9c moth\t'], []],
  [`${MARC4J}260   $aBoston\n500    $a Two $b parts`, ['a=Two', 'b=parts'], []],
  [`LDR ${LEADER}\n245 10 Moths\n100 1  Ruiz\n092    B|bRUI`, ['a=B', 'b=RUI'], []],
  [`LDR ${LEADER}\n245 10 Moths\n700 0  Ke$ha`, ['a=Ke$ha'], []],
  [`${MARC4J}010   $a  12 $z  34`, ['a=  12 ', 'z=  34'], []],
  [`${MARC4J}863 40$81.10$a5 $ each`, ['8=1.10', 'a=5 $ each'], []],
  [`LDR ${LEADER}\n856 40 _uhttp://example.org/a_b\n       _z_x`, ['u=http://example.org/a_b', 'z=_x'], []],
  [`${PASTE}650  0 ǂKhomani (African people) ǂv Maps`, ['a=ǂKhomani (African people)', 'v=Maps'], []],
  [`${PASTE}020    $15.00`, ['a=$15.00'], []],
  [`${PASTE}020    ǂz 123`, ['z=123'], []],
  [
    `LEADER ${LEADER}\n245 10 A|bc \n856 40 |uhttp://example.org/\n       moths|zA &amp; B `,
    ['u=http://example.org/moths', 'z=A & B'],
    ['bad-reference'],
  ],
  [`${LEADER}\n245 10 $a Moths\n500    $a A long\nnote`, ['a=A long note'], ['wrapped-line']],
  [`${LEADER}\n245 10 $a Moths\n246 30 Guide $b two`, ['a=Guide', 'b=two'], ['bad-subfield-code']],
])('the last field of %j', (text, subfields, codes) => expect(subfieldsOf(text)).toEqual([subfields, codes]))

test('blanks that a web page has run together are reported', () => {
  const { records, problems } = read(FORMS["Alma's record view"].replaceAll('_', ' ').replace(/[ \t]+/g, ' '))
  expect(lines(records[0]).slice(2)).toEqual(FIELDS.slice(2))
  expect(problems.map(({ code, tag }) => `${tag} ${code}`)).toEqual([
    '008 missing-data',
    '100 bad-indicator',
    '650 bad-indicator',
  ])
})

test('a wrapped 008 gets its length back', () => {
  const { records, codes } = read(FORMS['marc show'].replace(/mau +/, 'mau\n       '))
  expect([lines(records[0]), codes]).toEqual([FIELDS, ['wrapped-line']])
})

test("a UNIMARC leader keeps its last blank, and yaz's form its marks", () => {
  const { records, codes } = read('00000nam0 2200000   450\n005 ##\n200 #| $a Moths\n')
  expect([records[0].leader, lines(records[0]), codes]).toEqual([
    '00000nam0 2200000   450 ',
    ['005 ##', '200 #|$aMoths'],
    [],
  ])
})

test('letter tags are kept, and FMT may come before the leader', () => {
  const text = `FMT BK\nLDR ${LEADER}\n001 x1\n245 10 $a Moths\nCAT ## $a Ana\n`
  const fields = ['FMT BK', '001 x1', '245 10$aMoths', 'CAT   $aAna']
  expect(read(text + text).records.map(lines)).toEqual([fields, fields])
})

test.each(['Record 2', '[Default]Record type: USmarc', '(Skipping bad byte 10 (0x0A))', '<!-- Record 2 offset 9 -->'])(
  'the heading %j is left out and reported',
  (heading) => {
    const { records, codes } = read(`${heading}\n${FORMS.yaz}\n${heading}\n${FORMS.yaz}`)
    expect([records.map(lines), codes]).toEqual([
      [FIELDS, FIELDS],
      ['stray-bytes', 'stray-bytes'],
    ])
  },
)

test.each(Object.entries(savedForms(`${LEADER}\n245 10 $a Les éphémères de la rivière\n`)))('with %s', (_, bytes) => {
  expect(read(bytes).records.map(lines)).toEqual([['245 10$aLes éphémères de la rivière']])
})

test('MARC-8 is read, though its escapes and wide characters hold delimiters', () => {
  const text = 'LEADER 00000nam  2200000 i 4500\n245 10$aCaf\xe2e$b\x1b$1!0!\x1b(B$c\x1b(N|HO\x1b(B\n'
  for (const input of [text, text.replace(/(?<!\x1b)\$/g, '|')]) {
    const { records, codes } = read(latin1(input))
    expect([records[0].leader, lines(records[0]), codes]).toEqual([LEADER, ['245 10$aCafe\u0301$b一$cЭхо'], []])
  }
})

test('a code page is read, though its second bytes are delimiters', () => {
  const input = latin1(`LDR ${LEADER}\n245 10 |a\x83\x7c\x83\x58\n`)
  expect(readAll(input, { format: line, encoding: 'shift_jis', registry }).records.map(lines)).toEqual([
    ['245 10$aポス'],
  ])
})

test.each(NOT_MARC)('it does not claim %j', (text) => expect(line.sniff(Buffer.from(text))).toBe(false))

test.each([FORMS.yaz, FORMS.marc4j])('files that were joined with no line end are parted: %j', (text) => {
  expect(read(text.trimEnd() + text).records.map(lines)).toEqual([FIELDS, FIELDS])
})

test('a leader in a subfield starts no record', () => {
  expect(read(`${LEADER}\n886 0  $b ${LEADER}\n`).records.map(lines)).toEqual([[`886 0 $b${LEADER}`]])
})

test('blanks at the end of every line, and no-break spaces in one, are not data', () => {
  const text = FORMS.yaz.replace(/^245.*/m, (field) => field.replaceAll(' ', '\xa0')).replaceAll('\n', '  \n')
  expect(read(text).records.map(lines)).toEqual([FIELDS])
})

test.each([
  ['01142cam 2200301 a 4500', '01142cam  2200301 a 4500'],
  ['00533cz a2200193n 4500', '00533cz  a2200193n  4500'],
  ['01041cam 2200265 4500', '01041cam  2200265   4500'],
  ['cam0 22 450', '     cam0 22        450 '],
  ['cam 22 3 450', '     cam  22     3  450 '],
])('the leader %j gets back the blanks that a web page ran together', (pasted, leader) => {
  const { records, codes } = read(`000\t${pasted}\n001\tx1\n200\t1_ |a Moths\n`)
  expect([records[0].leader, codes]).toEqual([leader, ['bad-leader']])
})

test.each([`LEADER ${LEADER}\n886 0 $b`, `LDR ${LEADER}\n886 0  _b`, `LDR    ${LEADER}\n886 0  ‡b`])(
  'a leader directly after a code starts no record: %j',
  (start) => expect(read(`${start}${LEADER}\n`).records.map(lines)).toEqual([[`886 0 $b${LEADER}`]]),
)

test('a record that is cut anywhere does not take the next with it', () => {
  for (let length = LEADER.length + 1; length < FORMS.yaz.length; length++) {
    const { records } = readAll(FORMS.yaz.slice(0, length) + FORMS.yaz, { format: line })
    expect([length, records.length, lines(records.at(-1))]).toEqual([length, 2, FIELDS])
  }
})

test('a second 001 starts a record after a damaged leader', () => {
  const { ids, codes } = read(FORMS.Melinda + FORMS.Melinda.slice('LDR    000'.length))
  expect([ids, codes]).toEqual([
    ['x1', 'x1'],
    ['wrapped-line', 'bad-leader'],
  ])
})

test.each(['$\n', ''])('records with no leader are parted by %j and their 001', (end) => {
  const { records } = read(['1', '2'].map((id) => `001 00 *a ${id}\n245 00 *a Moths\n${end}`).join(''))
  expect(records.map(lines)).toEqual(['1', '2'].map((id) => [`001 00$a${id}`, '245 00$aMoths']))
})

test.each([
  '101 *apple\n102 *banana\n',
  '120 _init\n140 _main\n',
  '100 |alice |admin\n101 |bob |user\n',
  '100     $a = 1;\n101     $total = 2;\n',
  'LDR R0, =0x22\nADD R1, R2\n',
])('it does not claim the list or program %j', (text) => expect(line.sniff(Buffer.from(text))).toBe(false))

test('full stops are blank indicators where a field has two', () => {
  expect(read(`000 ${LEADER}\n010 .. $a 12\n200 1. $a Moths\n`).records.map(lines)).toEqual([
    ['010   $a12', '200 1 $aMoths'],
  ])
})
