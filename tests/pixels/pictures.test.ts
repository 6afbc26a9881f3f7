import { expect, test } from 'vitest'
import { centred, fromRows, litShare, toPages, toRows } from '@shared/pixels/bitmap'
import { fitPicture } from '@shared/pixels/fit-picture'
import { PATTERNS } from '@shared/pixels/patterns'

test('a page byte has bit 0 on top, and a last short page is padded dark', () => {
  const bitmap = fromRows(['#.', '..', '..', '..', '..', '..', '..', '.#', '##', '.#'])
  expect(toPages(bitmap)).toEqual([
    [0x01, 0x80],
    [0x01, 0x03],
  ])
})

test('centring pads or crops equally on both sides', () => {
  expect(toRows(centred(fromRows(['#.']), { width: 4, height: 3 }))).toEqual(['....', '.#..', '....'])
  expect(toRows(centred(fromRows(['#.#.']), { width: 2, height: 1 }))).toEqual(['.#'])
})

test('a picture shrinks to fit with its shape kept, and never grows', () => {
  const picture = { width: 4, height: 2, levels: Uint8Array.of(255, 255, 128, 127, 255, 0, 0, 255) }
  expect(toRows(fitPicture(picture, { width: 2, height: 9 }))).toEqual(['#.'])
  expect(toRows(fitPicture(picture, { width: 9, height: 9 }))).toEqual(['###.', '#..#'])
})

test('a picture far wider than tall keeps one row', () => {
  const picture = { width: 900, height: 1, levels: new Uint8Array(900).fill(255) }
  expect(toRows(fitPicture(picture, { width: 3, height: 3 }))).toEqual(['###'])
})

test('the checkerboard is half lit and all-on wholly', () => {
  expect(toRows(PATTERNS.checkerboard.draw({ width: 4, height: 2 }))).toEqual(['#.#.', '.#.#'])
  expect(litShare(PATTERNS['all-on'].draw({ width: 128, height: 22 }))).toBe(1)
})

test.each([
  [128, 64],
  [128, 36],
  [128, 32],
  [128, 22],
  [96, 16],
  [72, 40],
  [64, 48],
  [64, 32],
])('at %i×%i the demo and the rulers reach every edge and show any flip', (width, height) => {
  for (const name of ['demo', 'numbered'] as const) {
    const rows = toRows(PATTERNS[name].draw({ width, height }))
    const mirrored = rows.map((row) => [...row].reverse().join(''))
    expect([rows[0]![0], rows.at(-1)!.at(-1)]).toEqual(['#', '#'])
    expect([mirrored, rows.toReversed(), mirrored.toReversed()]).not.toContainEqual(rows)
  }
})
