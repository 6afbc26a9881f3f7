// Drawing on a bitmap of any size. Each operation gives a new bitmap, and ignores what falls outside it.

import { bitmapFrom, isLit, type Bitmap, type Size } from './bitmap'

export interface Point {
  x: number
  y: number
}

function isInside({ width, height }: Size, { x, y }: Point): boolean {
  return x >= 0 && x < width && y >= 0 && y < height
}

/** Both ends included. It is the same line from either end. */
export function withLine(bitmap: Bitmap, from: Point, to: Point, lit: boolean): Bitmap {
  const dots = bitmap.dots.slice()
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1)
  for (let step = 0; step <= steps; step++) {
    const between = (start: number, end: number): number =>
      Math.round((start * (steps - step) + end * step) / steps)
    const point = { x: between(from.x, to.x), y: between(from.y, to.y) }
    if (isInside(bitmap, point)) dots[point.y * bitmap.width + point.x] = Number(lit)
  }
  return { ...bitmap, dots }
}

/** Spreads to the four neighbours only, so that a diagonal line holds it. */
export function withFill(bitmap: Bitmap, start: Point, lit: boolean): Bitmap {
  const filled = { ...bitmap, dots: bitmap.dots.slice() }
  const waiting = [start]
  for (let point = waiting.pop(); point; point = waiting.pop()) {
    const { x, y } = point
    if (!isInside(filled, point) || isLit(filled, x, y) === lit) continue
    filled.dots[y * filled.width + x] = Number(lit)
    waiting.push({ x: x - 1, y }, { x: x + 1, y }, { x, y: y - 1 }, { x, y: y + 1 })
  }
  return filled
}

/** What leaves at one edge comes in at the other, so that no dot is lost. */
export function shifted(bitmap: Bitmap, by: Point): Bitmap {
  const wrap = (value: number, count: number): number => ((value % count) + count) % count
  return bitmapFrom(bitmap, (x, y) =>
    isLit(bitmap, wrap(x - by.x, bitmap.width), wrap(y - by.y, bitmap.height)),
  )
}

export function mirroredLeftRight(bitmap: Bitmap): Bitmap {
  return bitmapFrom(bitmap, (x, y) => isLit(bitmap, bitmap.width - 1 - x, y))
}

export function mirroredUpDown(bitmap: Bitmap): Bitmap {
  return bitmapFrom(bitmap, (x, y) => isLit(bitmap, x, bitmap.height - 1 - y))
}

export function inverted(bitmap: Bitmap): Bitmap {
  return bitmapFrom(bitmap, (x, y) => !isLit(bitmap, x, y))
}

export function cleared(size: Size): Bitmap {
  return bitmapFrom(size, () => false)
}
