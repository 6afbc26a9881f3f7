import { fontIdentifier } from '../../export-layout'
import { joined, utf8Literal } from '../../firmware/literals'
import { fromLineTop } from '../../text-canvas'
import type { Target } from '../target'
import { encode } from './writer'

export const plainC: Target = {
  title: 'Plain C',
  extension: '.h',
  encode,
  draw: fromLineTop,
  calls: ({ font, lines, at }) => [
    `${fontIdentifier(font)}_draw(frame, WIDTH, HEIGHT, ${at.x}, ${at.y}, ${utf8Literal(joined(lines))});`,
  ],
}
