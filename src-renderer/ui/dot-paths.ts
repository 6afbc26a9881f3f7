// Bitmaps as SVG paths, one unit a dot, with a gap of one unit between cells.

import { isLit, type Bitmap, type Size } from '@shared/pixels/bitmap'

export function placeOf(dot: number, perCell: number): number {
  return dot + Math.floor(dot / perCell)
}

export function extentWithGaps({ width, height }: Size, cell: Size): Size {
  return { width: placeOf(width - 1, cell.width) + 1, height: placeOf(height - 1, cell.height) + 1 }
}

/** The lit dots, or the dark ones. `fill` is a dot's share of the pitch. */
export function dotPath(bitmap: Bitmap, cell: Size, { lit = true, fill = 1 } = {}): string {
  const inset = (1 - fill) / 2
  let path = ''
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++) {
      if (isLit(bitmap, x, y) !== lit) continue
      path += `M${placeOf(x, cell.width) + inset} ${placeOf(y, cell.height) + inset}h${fill}v${fill}h-${fill}z`
    }
  }
  return path
}

/** The lit dots with no lines between them, as one rectangle a run. */
export function runPath(bitmap: Bitmap): string {
  let path = ''
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++) {
      const start = x
      while (isLit(bitmap, x, y)) x++
      if (x > start) path += `M${start} ${y}H${x}v1H${start}z`
    }
  }
  return path
}
