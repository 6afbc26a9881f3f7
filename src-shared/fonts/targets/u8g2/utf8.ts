// How u8g2 and u8x8 alike take a text.

import { fontIdentifier } from '../../export-layout'
import { utf8Literal } from '../../firmware/literals'
import type { Lines } from '../target'

/** Their UTF-8 decoder keeps 16 bits, in which FFFF means the end and FFFE nothing. */
export function asSixteenBits(codes: number[]): number[] {
  const cut = codes.map((code) => code & 0xffff)
  return cut
    .slice(0, cut.includes(0xffff) ? cut.indexOf(0xffff) : undefined)
    .filter((code) => code !== 0xfffe)
}

export function oneCallALine(display: string, { font, lines, at }: Lines, step: number): string[] {
  return [
    `${display}.setFont(${fontIdentifier(font)});`,
    ...lines.flatMap((codes, row) =>
      codes.length > 0 ? `${display}.drawUTF8(${at.x}, ${at.y + row * step}, ${utf8Literal(codes)});` : [],
    ),
  ]
}
