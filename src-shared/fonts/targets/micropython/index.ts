import { fontIdentifier } from '../../export-layout'
import { joined, pythonLiteral } from '../../firmware/literals'
import { fromLineTop } from '../../text-canvas'
import type { Target } from '../target'
import { encode } from './writer'

export const micropython: Target = {
  title: 'MicroPython',
  extension: '.py',
  encode,
  draw: fromLineTop,
  calls: ({ font, lines, at }) => [
    `${fontIdentifier(font)}.draw(display, ${pythonLiteral(joined(lines))}, ${at.x}, ${at.y})`,
  ],
}
