import type { Glyph } from './font'
import { parseCode } from './subset'

/** A code (`65`, `0x41`, `U+0041`), or else the characters themselves. One figure is that character. */
export function codesNamedBy(query: string): number[] {
  const code = query.trim().length > 1 ? parseCode(query) : undefined
  return code === undefined ? charactersOf(query) : [code]
}

function charactersOf(query: string): number[] {
  return [...new Set(Array.from(query.trim() || query, (character) => character.codePointAt(0) ?? 0))]
}

/** What could mean several things finds them all: `41` finds "4", "1", code 41 and U+0041. */
export function searchGlyphs(glyphs: readonly Glyph[], query: string): readonly Glyph[] {
  if (!query) return glyphs
  const text = query.trim()
  const [first, last] = text.split('-').map(parseCode)
  if (first !== undefined && last !== undefined && text.length > 3)
    return glyphs.filter(({ code }) => code >= first && code <= last)
  const codes = new Set(codesNamedBy(query))
  if (/^[\da-f]{2,6}$/i.test(text))
    for (const code of [parseInt(text, 16), ...charactersOf(text)]) codes.add(code)
  return glyphs.filter(({ code }) => codes.has(code))
}
