// Text on a picture, where each target's library would put it.

import type { Bitmap, Size } from '../pixels/bitmap'
import type { Point } from '../pixels/drawing'
import { findGlyph, glyphBitmap, type Font } from './font'
import type { FontTarget } from './targets'

export interface Lettering {
  font: Font
  target: FontTarget
  text: string
  /** The coordinates that the library's own call is given. */
  at: Point
}

export function drawText({ font, text, at }: Lettering, { width, height }: Size): Bitmap {
  const dots = new Uint8Array(width * height)
  for (const [row, line] of text.split('\n').entries()) {
    let pen = at.x
    for (const character of line) {
      const glyph = findGlyph(font, character.codePointAt(0) ?? 0)
      if (!glyph) continue
      const top = at.y + row * (font.ascent + font.descent) - glyph.bottom - glyph.height
      for (const [index, dot] of glyphBitmap(glyph).dots.entries()) {
        const [x, y] = [pen + glyph.left + (index % glyph.width), top + Math.floor(index / glyph.width)]
        if (dot && x >= 0 && x < width && y >= 0 && y < height) dots[y * width + x] = 1
      }
      pen += glyph.advance
    }
  }
  return { width, height, dots }
}

/** The coordinates that put the first line into the top left corner. */
export function homeOf({ font }: Pick<Lettering, 'font' | 'target'>): Point {
  return { x: 0, y: font.ascent }
}

/** The library's calls that draw this. */
export function drawingCall({ text, at }: Lettering): string {
  return `drawUTF8(${at.x}, ${at.y}, ${JSON.stringify(text)});`
}
