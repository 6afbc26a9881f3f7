import { describe, expect, it } from 'vitest'
import { dithered } from '@shared/images/dither'
import { DITHERS, type Adjustments } from '@shared/images/image'
import { litShare, toRows } from '@shared/pixels/bitmap'

const flat = (width: number, height: number, level: number) => ({
  width,
  height,
  levels: new Uint8Array(width * height).fill(level),
})
const tone = (dither: Adjustments['dither'], threshold = 128, invert = false) => ({
  dither,
  threshold,
  invert,
})

it('lights the threshold itself, and nothing darker', () => {
  const ramp = { width: 4, height: 1, levels: Uint8Array.of(0, 199, 200, 255) }
  expect(toRows(dithered(ramp, tone('none', 200)))).toEqual(['..##'])
  expect(toRows(dithered(ramp, tone('none', 255)))).toEqual(['...#'])
  expect(toRows(dithered(ramp, tone('none', 56, true)))).toEqual(['##..'])
})

/** A dark dot of level 96 passes its error on. This is the least level that then lights one neighbour. */
function leastLit(dither: Adjustments['dither'], across: number, down: number) {
  const dot = down * 5 + 2 + across
  return Array.from({ length: 256 }, (_, level) => level).find((level) => {
    const tones = { ...flat(5, 3, 0), alpha: new Uint8Array(15) }
    tones.alpha[2] = tones.alpha[dot] = 255
    tones.levels[2] = 96
    tones.levels[dot] = level
    return dithered(tones, tone(dither)).dots[dot]
  })
}

it.each([
  [1, 0, 7 / 16, 1 / 8],
  [2, 0, 0, 1 / 8],
  [-1, 1, 3 / 16, 1 / 8],
  [0, 1, 5 / 16, 1 / 8],
  [1, 1, 1 / 16, 1 / 8],
  [0, 2, 0, 1 / 8],
  [-2, 1, 0, 0],
  [1, 2, 0, 0],
])('passes error to %i,%i by the published weights', (across, down, floydSteinberg, atkinson) => {
  expect(leastLit('floyd-steinberg', across, down)).toBe(128 - 96 * floydSteinberg)
  expect(leastLit('atkinson', across, down)).toBe(128 - 96 * atkinson)
})

it("lights dots in the order of Bayer's matrix", () => {
  const order = [
    [0, 32, 8, 40, 2, 34, 10, 42],
    [48, 16, 56, 24, 50, 18, 58, 26],
    [12, 44, 4, 36, 14, 46, 6, 38],
    [60, 28, 52, 20, 62, 30, 54, 22],
    [3, 35, 11, 43, 1, 33, 9, 41],
    [51, 19, 59, 27, 49, 17, 57, 25],
    [15, 47, 7, 39, 13, 45, 5, 37],
    [63, 31, 55, 23, 61, 29, 53, 21],
  ].flat()
  for (let count = 0; count < 64; count++)
    expect([...dithered(flat(8, 8, 4 * count), tone('bayer')).dots]).toEqual(
      order.map((rank) => Number(rank < count)),
    )
})

it.each([32, 128, 200])('Floyd-Steinberg keeps the brightness of level %i', (level) => {
  expect(litShare(dithered(flat(128, 64, level), tone('floyd-steinberg')))).toBeCloseTo(level / 255, 1.7)
})

describe.each(DITHERS)('%s', (dither) => {
  it.each([1, 128, 255])('leaves black and white clean at threshold %i', (threshold) => {
    expect(litShare(dithered(flat(16, 16, 0), tone(dither, threshold)))).toBe(0)
    expect(litShare(dithered(flat(16, 16, 255), tone(dither, threshold)))).toBe(1)
  })

  it('keeps what is transparent dark when it inverts', () => {
    const tones = { ...flat(4, 1, 0), alpha: Uint8Array.of(255, 0, 255, 0) }
    expect(toRows(dithered(tones, tone(dither, 1, true)))).toEqual(['#.#.'])
  })
})
