import { describe, expect, it } from 'vitest'
import { fromRows, toRows } from '@shared/pixels/bitmap'
import {
  cleared,
  inverted,
  mirroredLeftRight,
  mirroredUpDown,
  shifted,
  withFill,
  withLine,
} from '@shared/pixels/drawing'

const BLANK = cleared({ width: 5, height: 3 })
const HOOK = fromRows(['##.', '#..'])

describe('a line', () => {
  it('has one dot for each step along its longer side, the same from either end', () => {
    const [from, to] = [
      { x: 0, y: 0 },
      { x: 4, y: 2 },
    ]
    expect(toRows(withLine(BLANK, from, to, true))).toEqual(['#....', '.##..', '...##'])
    expect(toRows(withLine(BLANK, to, from, true))).toEqual(['#....', '.##..', '...##'])
  })

  it('is cut at the edges, and does not wrap', () => {
    expect(toRows(withLine(BLANK, { x: -3, y: 1 }, { x: 9, y: 1 }, true))).toEqual([
      '.....',
      '#####',
      '.....',
    ])
  })

  it('erases a single dot, and leaves its source alone', () => {
    expect(toRows(withLine(HOOK, { x: 0, y: 0 }, { x: 0, y: 0 }, false))).toEqual(['.#.', '#..'])
    expect(toRows(HOOK)).toEqual(['##.', '#..'])
  })
})

describe('a fill', () => {
  const diagonal = fromRows(['..#.', '.#..', '#...'])

  it('is held by a diagonal line', () => {
    expect(toRows(withFill(diagonal, { x: 0, y: 0 }, true))).toEqual(['###.', '##..', '#...'])
  })

  it('erases only what touches by a side', () => {
    expect(toRows(withFill(diagonal, { x: 1, y: 1 }, false))).toEqual(['..#.', '....', '#...'])
  })

  it('does nothing outside the bitmap or on its own colour', () => {
    expect(withFill(diagonal, { x: 4, y: 0 }, true)).toEqual(diagonal)
    expect(withFill(diagonal, { x: 2, y: 0 }, true)).toEqual(diagonal)
  })

  it('covers a large bitmap without running out of stack', () => {
    expect(withFill(cleared({ width: 256, height: 256 }), { x: 9, y: 9 }, true).dots.includes(0)).toBe(false)
  })
})

it.each([
  ['shifts left and wraps', shifted(HOOK, { x: -1, y: 0 }), ['#.#', '..#']],
  ['shifts down and wraps', shifted(HOOK, { x: 0, y: 1 }), ['#..', '##.']],
  ['mirrors left to right', mirroredLeftRight(HOOK), ['.##', '..#']],
  ['mirrors top to bottom', mirroredUpDown(HOOK), ['#..', '##.']],
  ['inverts', inverted(HOOK), ['..#', '.##']],
  ['clears', cleared(HOOK), ['...', '...']],
])('%s', (_, bitmap, rows) => expect(toRows(bitmap)).toEqual(rows))
