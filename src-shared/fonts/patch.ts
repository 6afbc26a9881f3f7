// A stroke changes one glyph of perhaps 50,000, so only the difference crosses to a window.

import type { Glyph } from './font'

export interface GlyphPatch {
  changed: Glyph[]
  removed: number[]
}

export function patchBetween(before: readonly Glyph[], after: readonly Glyph[]): GlyphPatch {
  const patch: GlyphPatch = { changed: [], removed: [] }
  let at = 0
  for (const glyph of after) {
    for (let old = before[at]; old && old.code < glyph.code; old = before[++at]) patch.removed.push(old.code)
    if (before[at] !== glyph) patch.changed.push(glyph)
    if (before[at]?.code === glyph.code) at++
  }
  for (const { code } of before.slice(at)) patch.removed.push(code)
  return patch
}

/** A glyph that is both removed and changed is there afterwards. */
export function patched(glyphs: readonly Glyph[], { changed, removed }: GlyphPatch): Glyph[] {
  const latest = new Map(changed.map((glyph) => [glyph.code, glyph]))
  const gone = new Set(removed)
  return glyphs
    .filter(({ code }) => !gone.has(code) && !latest.has(code))
    .concat([...latest.values()])
    .sort((one, other) => one.code - other.code)
}
