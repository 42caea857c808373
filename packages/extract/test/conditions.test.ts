import { splitComparison, where } from '@marc/extract'
import { expect, test } from 'vitest'
import { record } from '../../../test/support/records.ts'

const book = record(
  '001 ex1',
  '008 990312s1998    fr            000 0 fre d',
  '245 14$6880-01$aThe e\u0301cluses :$bWATER & Straße',
  '500   $aa=b$=odd',
  '650  0$aWater$zLoire',
  '650  7$aEau$2fast',
  '856 40$uhttps://example.org/a/b?c=d',
  '880 14$6245-01$aبرك',
)

test.each([
  ['856', true],
  ['!856', false],
  ['!020', true],
  ['!650$x', true],
  ['008/35-37=fre', true],
  ['008[35-37]=fre', true],
  ['008/35-37 = fre', true],
  ['008/35-37=FRE', false],
  ['008/35-37!=fre', false],
  ['008/35-37!=eng', true],
  ['008/07-10=1998', true],
  ['008/15-17=fr', true],
  ['008/15-17=fr#', true],
  ['008/23=\\', true],
  ['LDR/06=a', true],
  ['245ind1', false],
  ['650^1=#', true],
  ['650^1=_', true],
  ['650$a=Eau', true],
  ['650$a!=Eau', false],
  ['020$a!=1', true],
  ['650az=Water Loire', true],
  ['650{$2=\\fast}$a=Eau', true],
  ['650{$2=\\fast}$a=Water', false],
  ['650{650$2=\\fast}$a=Water', false],
  ['marcspec(650[0])~eau', false],
  ['500$a=a=b', true],
  ['500$=', true],
  ['500$==odd', true],
  ['245$a=The écluses :', true],
  ['245$b~water', true],
  ['245$b!~water', false],
  ['!245$b~wine', true],
  ['245$b~STRASSE', true],
  ['245$a~ÉCLUSES', true],
  ['245$a~the e', false],
  ['245a~برك', true],
  ['245$a~برك', false],
  ['856$u~/a/b?c=d', true],
  ['856$u~/a/docs', false],
  ['245$a~/^The /', true],
  ['245$a~/^the /', false],
  ['245$a~/^the /gi', true],
  ['245$a~/^The /g', true],
  ['245$a~/^the /gims', true],
  ['245$a~/(?<!\\p{L})écluses/', true],
  ['245$a~/ .cluses/', true],
  ['245$a~/e\u0301c/', true],
  ['245$a~/^\\p{Lu}/', true],
  ['245$a~/s \\:$/', true],
  [['020', '001=ex1'], true],
  [['020', '022'], false],
])('%j is %s, each time that it is asked', (condition, expected) => {
  const holds = where(condition)
  expect([holds(book), holds(book)]).toEqual([expected, expected])
})

test.each([
  ['245ind1=0', 'Did you mean "245^1"'],
  ['245$ind2~4', 'Did you mean "245^2"'],
  ['LDR06=a', 'Did you mean "LDR/06"'],
  ['00835-37=eng', 'Did you mean "008/35-37"'],
  ['245$a=~/^The/', 'Did you mean "245$a~/^The/"'],
  ['245$a =~ /^The/', 'Did you mean "245$a~/^The/"'],
  ['245$a!=/^the/i', 'Did you mean "245$a!~/^the/i"'],
  ['245 a=x', 'Did you mean "245a"'],
  ['650{$2=fast}', 'Did you mean "650{$2=\\fast}"'],
  ['245$a~/(/', 'Bad regular expression "(": Unterminated group'],
  ['245$a~/a/x', 'the flags i, m and s'],
  ['008/35-37==eng', 'can never be equal'],
  ['!', 'a tag of three characters'],
  ['=x', 'a tag of three characters'],
  [[], 'a list of strings'],
])('%j is refused', (condition, message) => expect(() => where(condition)).toThrow(message))

test('a comparison is split after its spec', () => {
  expect(splitComparison('650{$2=\\fast}$a= a=b')).toEqual({ spec: '650{$2=\\fast}$a', operator: '=', text: ' a=b' })
  expect(splitComparison('650{$2=\\fast}')).toBeUndefined()
})
