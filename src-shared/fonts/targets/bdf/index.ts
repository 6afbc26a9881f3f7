import { onBaseline } from '../../text-canvas'
import type { Target } from '../target'
import { encode } from './writer'

export const bdf: Target = {
  title: 'BDF',
  extension: '.bdf',
  encode,
  draw: onBaseline,
  homeY: (font) => font.ascent,
}
