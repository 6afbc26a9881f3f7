/**
 * Characters that are the same in 5x8 dots: Latin, then Cyrillic, then Greek.
 * Near misses stay out, such as ß and β or Ь and b: a CGRAM slot shows those properly.
 */
const GROUPS: readonly string[] = [
  ...'AАΑ BВΒ CС EЕΕ HНΗ IІΙ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥ ZΖ'.split(' '),
  ...'aа cс eе iі jј oоο pр sѕ xх yу'.split(' '),
  ...'ГΓ ПΠ ФΦ кκ ËЁ ëё ÏЇΪ ïї óό ÐĐ'.split(' '),
  // The micro, ohm, increment and sum signs.
  '\u00B5μ',
  '\u2126Ω',
  '\u2206Δ',
  '\u2211Σ',
  // Spaces, dashes, apostrophes and middle dots that come with pasted text.
  ' \u00A0\u2009\u202F\u3000',
  '-\u2010\u2011\u2013\u2212',
  "'\u2018\u2019\u02BC",
  '\u00B7\u2219\u22C5\uFF65',
]

const ALIKE = new Map<string, readonly string[]>([
  ...GROUPS.flatMap((group) => [...group].map((character) => [character, [...group]] as const)),
  // Firmware has long used the Japanese table's semi-voicing mark as its degree sign.
  ['°', ['ﾟ']],
])

/** What `find` gives for the character itself, or else for one that looks the same. */
export function findAlike<T>(character: string, find: (character: string) => T | undefined): T | undefined {
  for (const each of [character, ...(ALIKE.get(character) ?? [])]) {
    const found = find(each)
    if (found !== undefined) return found
  }
  return undefined
}
