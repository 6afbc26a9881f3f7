// Text on a picture, where each target's library would put it, given our export and its default settings.

import type { Bitmap, Size } from '../pixels/bitmap'
import type { Point } from '../pixels/drawing'
import { gfxRange, inkOf, lineHeight, TILE, tileCell } from './export-layout'
import { findGlyph, glyphBitmap, type Font, type Glyph } from './font'
import type { FontTarget } from './targets'
import { linesOf } from './drawing-call'

export { drawingCall } from './drawing-call'

export interface Lettering {
  font: Font
  target: FontTarget
  text: string
  /** The coordinates that the library's own call is given. */
  at: Point
}

interface Area {
  left: number
  top: number
  /** Just past the last column and row. */
  right: number
  bottom: number
}

class Canvas {
  readonly dots: Uint8Array
  /** Nothing is drawn outside it. */
  clip: Area

  constructor(readonly size: Size) {
    this.dots = new Uint8Array(size.width * size.height)
    this.clip = { left: 0, top: 0, right: size.width, bottom: size.height }
  }

  within({ left, top, right, bottom }: Area): Area {
    return {
      left: Math.max(left, this.clip.left),
      top: Math.max(top, this.clip.top),
      right: Math.min(right, this.clip.right),
      bottom: Math.min(bottom, this.clip.bottom),
    }
  }

  /** `baseline` is the first row below it. A solid glyph darkens the rest of its box. */
  stamp(glyph: Glyph, pen: number, baseline: number, isSolid = false): void {
    const ink = inkOf(glyph)
    const [left, bottom] = [pen + ink.left, baseline - ink.bottom]
    const top = bottom - ink.height
    const seen = this.within({ left, top, right: left + ink.width, bottom })
    if (seen.left >= seen.right || seen.top >= seen.bottom) return
    const { dots } = glyphBitmap(ink)
    for (let y = seen.top; y < seen.bottom; y++) {
      for (let x = seen.left; x < seen.right; x++) {
        const dot = dots[(y - top) * ink.width + x - left] ?? 0
        if (dot || isSolid) this.dots[y * this.size.width + x] = dot
      }
    }
  }

  outline(area: Area): void {
    const seen = this.within(area)
    for (let y = seen.top; y < seen.bottom; y++) {
      for (let x = seen.left; x < seen.right; x++) {
        if (x === area.left || x === area.right - 1 || y === area.top || y === area.bottom - 1)
          this.dots[y * this.size.width + x] = 1
      }
    }
  }
}

/** Each line as its characters' codes. */
type Placer = (canvas: Canvas, font: Font, lines: number[][], at: Point) => void

/** Missing characters take no room, and each line starts under the first. */
function onBaseline(canvas: Canvas, font: Font, lines: number[][], at: Point, isSolid = false): void {
  for (const [row, codes] of lines.entries()) {
    let pen = at.x
    for (const glyph of codes.flatMap((code) => findGlyph(font, code) ?? [])) {
      canvas.stamp(glyph, pen, at.y + row * lineHeight(font), isSolid)
      pen += glyph.advance
    }
  }
}

const fromLineTop: Placer = (canvas, font, lines, { x, y }) =>
  onBaseline(canvas, font, lines, { x, y: y + font.ascent })

/** The UTF-8 decoder of u8g2 and u8x8 keeps 16 bits, in which FFFF means the end and FFFE nothing. */
function asSixteenBits(codes: number[]): number[] {
  const cut = codes.map((code) => code & 0xffff)
  return cut
    .slice(0, cut.includes(0xffff) ? cut.indexOf(0xffff) : undefined)
    .filter((code) => code !== 0xfffe)
}

const u8g2: Placer = (canvas, font, lines, at) => onBaseline(canvas, font, lines.map(asSixteenBits), at, true)

const u8x8: Placer = (canvas, font, lines, at) => {
  const cell = tileCell(font)
  for (const [row, codes] of lines.entries()) {
    const baseline = at.y * TILE + (row + 1) * cell.height + cell.bottom
    for (const [column, code] of asSixteenBits(codes).entries()) {
      const glyph = findGlyph(font, code & 0xff)
      if (glyph) canvas.stamp(glyph, at.x * TILE + column * cell.width - cell.left, baseline)
    }
  }
}

/** A new line starts at the panel's edge, as does a glyph whose ink would pass the other edge. */
const gfx: Placer = (canvas, font, lines, at) => {
  const { first, last } = gfxRange(font)
  let { x, y } = at
  for (const codes of lines) {
    for (const byte of codes.filter((code) => code >= (first & 0xff) && code <= (last & 0xff))) {
      const glyph = findGlyph(font, (first & ~0xff) + byte)
      if (!glyph) continue
      const { left, width } = inkOf(glyph)
      if (width && x + left + width > canvas.size.width) [x, y] = [0, y + lineHeight(font)]
      canvas.stamp(glyph, x, y + 1)
      x += glyph.advance
    }
    ;[x, y] = [0, y + lineHeight(font)]
  }
}

/** LVGL neither draws these nor gives them room. */
const LVGL_MARKERS = [
  [0, 0x1f],
  [0x61c, 0x61c],
  [0x115f, 0x1160],
  [0x180b, 0x180e],
  [0x200b, 0x200f],
  [0x2028, 0x202f],
  [0x205f, 0x206f],
  [0xf8ff, 0xf8ff],
  [0xfeff, 0xfeff],
] as const

/** A label of LVGL 9, sized to its text. It frames a missing character, and cuts off ink that strays far. */
const lvgl: Placer = (canvas, font, allLines, at) => {
  const height = lineHeight(font)
  const advanceOf = (code: number): number => findGlyph(font, code)?.advance ?? (height >> 1) + 2
  const lines = allLines.map((codes) =>
    codes.filter((code) => !LVGL_MARKERS.some(([from, to]) => code >= from && code <= to)),
  )
  const widths = lines.map((codes) => codes.reduce((sum, code) => sum + advanceOf(code), 0))
  const width = widths.reduce((one, other) => Math.max(one, other))
  const label = { left: at.x, top: at.y, right: at.x + width, bottom: at.y + lines.length * height }
  const seen = canvas.within(label)
  if (seen.left >= seen.right || seen.top >= seen.bottom) return
  const margin = height >> 2
  canvas.clip = canvas.within({
    ...label,
    left: at.x - margin,
    top: at.y - margin,
    right: label.right + margin,
  })
  for (const [row, codes] of lines.entries()) {
    const top = at.y + row * height
    if (top + height < canvas.clip.top || top >= canvas.clip.bottom) continue
    let pen = at.x
    for (const code of codes) {
      const glyph = findGlyph(font, code)
      if (glyph) canvas.stamp(glyph, pen, top + font.ascent)
      else if (height > 1)
        canvas.outline({ left: pen, top, right: pen + advanceOf(code), bottom: top + height })
      pen += advanceOf(code)
    }
  }
}

const PLACERS: Record<FontTarget, Placer> = {
  u8g2,
  gfx,
  u8x8,
  lvgl,
  c: fromLineTop,
  micropython: fromLineTop,
  bdf: onBaseline,
}

export function drawText({ font, target, text, at }: Lettering, { width, height }: Size): Bitmap {
  const canvas = new Canvas({ width, height })
  PLACERS[target](canvas, font, linesOf(text), at)
  return { width, height, dots: canvas.dots }
}

/** Dots to one unit of a library's coordinates. */
export function unitOf(target: FontTarget): number {
  return target === 'u8x8' ? TILE : 1
}

/** The coordinates that put the first line into the top left corner. */
export function homeOf({ font, target }: Pick<Lettering, 'font' | 'target'>): Point {
  if (target === 'gfx') return { x: 0, y: font.ascent - 1 }
  return { x: 0, y: target === 'u8g2' || target === 'bdf' ? font.ascent : 0 }
}
