type Point = [x: number, y: number]

/**
 * Some whole knees, falling ones included, whose line is acceptable at every level from 1 to 254.
 * It shares nothing with the search under test: each A and each B is tried, then each pair of them.
 */
export function anyKnees(accepts: (level: number, output: number) => boolean) {
  const holds = (x0: number, y0: number, x1: number, y1: number) => {
    const slope = (y1 - y0) / (x1 - x0)
    const middle = (x0 + x1) >> 1
    if (middle > 0 && !accepts(middle, y0 + slope * (middle - x0))) return false
    for (let x = Math.max(x0, 1); x <= Math.min(x1, 254); x++)
      if (!accepts(x, y0 + slope * (x - x0))) return false
    return true
  }
  const as: Point[] = []
  const bs: Point[] = []
  for (let x = 1; x < 255; x++) {
    for (let y = 0; y <= 255; y++) {
      if (!accepts(x, y)) continue
      if (holds(0, 0, x, y)) as.push([x, y])
      if (holds(x, y, 255, 255)) bs.push([x, y])
    }
  }
  for (const a of as)
    for (const b of bs) if (a[0] < b[0] && holds(a[0], a[1], b[0], b[1])) return [...a, ...b]
  return undefined
}
