import { fontIdentifier, lineHeight } from '../../export-layout'
import { joined, utf8Literal } from '../../firmware/literals'
import { findGlyph } from '../../font'
import type { TextCanvas } from '../../text-canvas'
import type { Lines, Target } from '../target'
import { encode } from './writer'

/** LVGL neither draws these nor gives them room. */
const MARKERS = [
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
function draw(canvas: TextCanvas, { font, lines: allLines, at }: Lines): void {
  const height = lineHeight(font)
  const advanceOf = (code: number): number => findGlyph(font, code)?.advance ?? (height >> 1) + 2
  const lines = allLines.map((codes) =>
    codes.filter((code) => !MARKERS.some(([from, to]) => code >= from && code <= to)),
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

export const lvgl: Target = {
  title: 'LVGL',
  extension: '.c',
  encode,
  draw,
  calls: ({ font, lines, at }) => [
    `lv_obj_set_style_text_font(label, &${fontIdentifier(font)}, 0);`,
    `lv_obj_set_pos(label, ${at.x}, ${at.y});`,
    `lv_label_set_text(label, ${utf8Literal(joined(lines))});`,
  ],
}
