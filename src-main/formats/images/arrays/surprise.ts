import type { Bitmap } from '@shared/pixels/bitmap'

const NEIGHBOURS = 6
/** How many dots' worth of belief there is, at the start, that a dot is like the two beside and above it. */
const BELIEF = 1.5
const DOUBT = 0.4

/** Scans along one axis. `step` and `lineStep` lead to the next dot of a line and to the next line. */
function bitsAlong(dots: Uint8Array, length: number, lines: number, step: number, lineStep: number): number {
  const counts = new Float64Array(2 << NEIGHBOURS).map((_, at) => {
    const [dot, left, above] = [at & 1, (at >> 1) & 1, (at >> 2) & 1]
    return DOUBT + BELIEF * (Number(dot === left) + Number(dot === above))
  })
  const outside = Number(2 * dots.reduce((sum, dot) => sum + dot, 0) > dots.length)
  const dotAt = (along: number, line: number): number =>
    along < 0 || along >= length || line < 0 ? outside : (dots[along * step + line * lineStep] ?? 0)
  let bits = 0
  for (let line = 0; line < lines; line++) {
    for (let along = 0; along < length; along++) {
      const around =
        (dotAt(along - 1, line) << 1) |
        (dotAt(along, line - 1) << 2) |
        (dotAt(along - 1, line - 1) << 3) |
        (dotAt(along + 1, line - 1) << 4) |
        (dotAt(along - 2, line) << 5) |
        (dotAt(along, line - 2) << 6)
      const seen = around | dotAt(along, line)
      bits -= Math.log2((counts[seen] ?? 0) / ((counts[around] ?? 0) + (counts[around | 1] ?? 0)))
      counts[seen] = (counts[seen] ?? 0) + 1
    }
  }
  return bits
}

/**
 * The bits that it takes to tell each dot from its neighbours, learning on the way. A right reading of an array takes
 * fewer than a scrambled one, dithered photographs included. Rows and columns count alike.
 */
export function surpriseOf({ width, height, dots }: Bitmap): number {
  return (bitsAlong(dots, width, height, 1, width) + bitsAlong(dots, height, width, width, 1)) / 2
}
