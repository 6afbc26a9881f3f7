// Dots that were set by hand. They are marked in the text art, and so outlive a new rendering of the original.

import { bitmapFrom, isLit, toRows, type Bitmap, type Size } from '../pixels/bitmap'
import { dotsOf, type Adjustments } from './image'
import { cropOf, turnedPoint, turnedSize } from './shape'

export function touchCount(rows: readonly string[]): number {
  return rows.join('').match(/[@x]/g)?.length ?? 0
}

function remarked(rows: readonly string[], markAt: (x: number, y: number) => string | undefined): string[] {
  return rows.map((row, y) => Array.from(row, (mark, x) => markAt(x, y) ?? mark).join(''))
}

/** The rows after a stroke. A dot that is back to what the original gives is no touch-up any more. */
export function touched(rows: readonly string[], drawn: Bitmap, rendered: Bitmap): string[] {
  const before = dotsOf(rows)
  return remarked(rows, (x, y) => {
    const lit = isLit(drawn, x, y)
    if (lit === isLit(before, x, y)) return undefined
    return (lit === isLit(rendered, x, y) ? '.#' : 'x@')[Number(lit)]
  })
}

interface Change {
  before: Adjustments
  after: Adjustments
  original: Size
}

/** A new rendering with the touch-ups of `rows`. Each stays on its spot of the original, and inverts with it. */
export function retouched(rendered: Bitmap, rows: readonly string[], change: Change): string[] {
  if (!touchCount(rows)) return toRows(rendered)
  const { before, after, original } = change
  const [from, to] = [cropOf(before, original), cropOf(after, original)]
  const { width, height } = dotsOf(rows)
  const marks: Record<string, string> =
    before.invert === after.invert ? { '@': '@', x: 'x' } : { '@': 'x', x: '@' }
  return remarked(toRows(rendered), (x, y) => {
    const spot = turnedPoint({ x: (x + 0.5) / rendered.width, y: (y + 0.5) / rendered.height }, -after.rotate)
    const old = turnedPoint(
      {
        x: (to.x + spot.x * to.width - from.x) / from.width,
        y: (to.y + spot.y * to.height - from.y) / from.height,
      },
      before.rotate,
    )
    return marks[rows[Math.floor(old.y * height)]?.[Math.floor(old.x * width)] ?? '']
  })
}

/** A drawing has no original, so its dots themselves turn and invert, and a new size adds or cuts dots. */
export function redrawn(
  rows: readonly string[],
  before: Adjustments,
  after: Adjustments,
  size: Size,
): string[] {
  const drawing = dotsOf(rows)
  const turn = after.rotate - before.rotate
  const { width, height } = turnedSize(drawing, turn)
  return toRows(
    bitmapFrom(size, (x, y) => {
      const old = turnedPoint({ x: (x + 0.5) / width, y: (y + 0.5) / height }, -turn)
      const lit = isLit(drawing, Math.floor(old.x * drawing.width), Math.floor(old.y * drawing.height))
      return lit !== (before.invert !== after.invert)
    }),
  )
}
