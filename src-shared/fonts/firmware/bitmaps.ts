// Glyph bitmaps laid end to end in one array.

import { glyphBitmap, type Glyph } from '../font'
import { pageCount, toPages, type Size } from '../../pixels/bitmap'

export interface Packing {
  length(size: Size): number
  bytes(glyph: Glyph): number[]
}

/** Rows run on without padding, from bit 7 down. */
export const STREAM: Packing = {
  length: ({ width, height }) => Math.ceil((width * height) / 8),
  bytes(glyph) {
    const bytes = new Array<number>(STREAM.length(glyph)).fill(0)
    glyphBitmap(glyph).dots.forEach((dot, at) => {
      bytes[at >> 3] = (bytes[at >> 3] ?? 0) | (dot << (7 - (at & 7)))
    })
    return bytes
  },
}

export const PAGES: Packing = {
  length: (size) => size.width * pageCount(size),
  bytes: (glyph) => toPages(glyphBitmap(glyph)).flat(),
}

export interface Stored {
  glyph: Glyph
  offset: number
}

export interface Bitmaps {
  stored: Stored[]
  length: number
  packed(): { code: number; bytes: number[] }[]
}

export function layOut(glyphs: readonly Glyph[], packing: Packing): Bitmaps {
  let length = 0
  const stored = glyphs.map((glyph) => {
    const offset = length
    length += packing.length(glyph)
    return { glyph, offset }
  })
  const packed: Bitmaps['packed'] = () =>
    glyphs.map((glyph) => ({ code: glyph.code, bytes: packing.bytes(glyph) }))
  return { stored, length, packed }
}
