import type { Size } from '../pixels/bitmap'
import { printableOf, type Font } from './font'

const MOST_CHARACTERS = 400

/** The font's first characters, in as many lines as fit. */
export function specimenOf({ glyphs, ascent, descent }: Font, { width, height }: Size): string {
  const lines = ['']
  let pen = 0
  for (const { code, advance } of glyphs.slice(0, MOST_CHARACTERS)) {
    const character = printableOf(code)
    if (!character) continue
    if (pen && pen + advance > width) {
      if ((lines.length + 1) * (ascent + descent) > height) break
      lines.push('')
      pen = 0
    }
    lines.push(`${lines.pop()}${character}`)
    pen += advance
  }
  return lines.join('\n')
}
