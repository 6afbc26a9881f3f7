import fc from 'fast-check'
import { toRows, type Size } from '@shared/pixels/bitmap'
import { speckles } from '../panels/scenes'

/** Repeatable whole numbers below a bound. */
export function seededNumbers(seed: number) {
  const stream = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), { seed, numRuns: 1 })[0]!
  return (below: number) => (stream.next().value as number) % below
}

export function rowsFrom({ width, height }: Size, isLit: (x: number, y: number) => boolean) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isLit(x, y) ? '#' : '.')).join(''),
  )
}

export const noiseRows = (size: Size, seed: number) => toRows(speckles(size, seed))

export function withInverted(
  rows: readonly string[],
  left: number,
  top: number,
  width: number,
  height: number,
) {
  const isInside = (x: number, y: number) => x >= left && x < left + width && y >= top && y < top + height
  return rowsFrom(
    { width: rows[0]!.length, height: rows.length },
    (x, y) => (rows[y]![x] === '#') !== isInside(x, y),
  )
}

/** In PBM a 0 is white, which is a lit dot. */
export function pbmOf(rows: readonly string[]) {
  return `P1\n${rows[0]!.length} ${rows.length}\n${rows.join('\n').replace(/[#.]/g, (dot) => (dot === '#' ? '0' : '1'))}\n`
}
