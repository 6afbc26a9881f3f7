import { describe, expect, it } from 'vitest'
import { fromRows, toRows } from '@shared/pixels/bitmap'
import { pack, unpack, type PackingName } from '@shared/pixels/packings'
import { noiseRows, rowsFrom } from '../support/pictures'

const { floor, ceil } = Math
type Formula = (x: number, y: number, width: number, height: number) => [byte: number, bit: number]

/** Each with its length at 17x13 and at 21x9. */
const FORMULAS: [PackingName, Formula, number, number][] = [
  ['page-major', (x, y, w) => [floor(y / 8) * w + x, y % 8], 34, 42],
  ['page-major-msb', (x, y, w) => [floor(y / 8) * w + x, 7 - (y % 8)], 34, 42],
  ['column-major', (x, y, _, h) => [x * ceil(h / 8) + floor(y / 8), y % 8], 34, 42],
  ['column-major-msb', (x, y, _, h) => [x * ceil(h / 8) + floor(y / 8), 7 - (y % 8)], 34, 42],
  ['rows-msb', (x, y, w) => [y * ceil(w / 8) + floor(x / 8), 7 - (x % 8)], 39, 27],
  ['rows-lsb', (x, y, w) => [y * ceil(w / 8) + floor(x / 8), x % 8], 39, 27],
  ['stream', (x, y, w) => [floor((y * w + x) / 8), 7 - ((y * w + x) % 8)], 28, 24],
]

describe.each(FORMULAS)('%s', (packing, formula, first, second) => {
  it.each([
    [17, 13, first],
    [21, 9, second],
  ])('puts each dot of %ix%i into its own bit of %i bytes', (width, height, length) => {
    for (let dot = 0; dot < width * height; dot++) {
      const [x, y] = [dot % width, floor(dot / width)]
      const [byte, bit] = formula(x, y, width, height)
      const rows = rowsFrom({ width, height }, (across, down) => across === x && down === y)
      const expected = new Uint8Array(length).fill(1 << bit, byte, byte + 1)
      expect(pack(fromRows(rows), packing).join()).toBe(expected.join())
    }
    const rows = noiseRows({ width, height }, 7)
    expect(toRows(unpack(pack(fromRows(rows), packing), { width, height }, packing))).toEqual(rows)
  })
})
