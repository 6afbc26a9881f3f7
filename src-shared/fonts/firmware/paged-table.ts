// The index that the C and MicroPython exports search. Each column is as wide as the font's values need.

import { LAST_CODE, type Font } from '../font'
import { layOut, PAGES, type Bitmaps, type Stored } from './bitmaps'
import { fittingGlyphs } from './fields'

export interface Column {
  name: string
  bytes: 1 | 2 | 4
  isSigned: boolean
  of(stored: Stored): number
}

export function pagedTable(font: Font, format: string): { bitmaps: Bitmaps; columns: Column[] } {
  const bitmaps = layOut(fittingGlyphs(font, format, LAST_CODE, []), PAGES)
  const values: Record<string, Column['of']> = {
    code: ({ glyph }) => glyph.code,
    offset: ({ offset }) => offset,
    width: ({ glyph }) => glyph.width,
    height: ({ glyph }) => glyph.height,
    left: ({ glyph }) => glyph.left,
    top: ({ glyph }) => (glyph.height ? font.ascent - glyph.bottom - glyph.height : 0),
    advance: ({ glyph }) => glyph.advance,
  }
  const columns = Object.entries(values).map(([name, of]): Column => {
    const isSigned = bitmaps.stored.some((stored) => of(stored) < 0)
    const largest = bitmaps.stored.reduce((most, stored) => Math.max(most, of(stored), ~of(stored)), 0)
    const span = isSigned ? 2 * largest : largest
    return { name, of, isSigned, bytes: span <= 0xff ? 1 : span <= 0xffff ? 2 : 4 }
  })
  return { bitmaps, columns }
}
