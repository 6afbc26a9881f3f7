// The lines around a glyph that can be dragged, and what moving each one edits.

import type { Font, Glyph } from '@shared/fonts/font'
import { shiftedBy } from '@shared/fonts/glyph-edits'
import { LIMITS } from '@shared/limits'
import type { FontEdit } from '@shared/project/font-edits'

export interface Metric {
  label: string
  hint: string
  /** A line across the glyph moves up and down; any other, left and right. */
  across: boolean
  /** Where the line stands, from the pen: to the right, or upward. */
  place(font: Font, glyph: Glyph): number
  range(font: Font): [least: number, most: number]
  /** The edit that puts the line there. */
  moveTo(font: Font, glyph: Glyph, place: number): FontEdit
}

const MOST = LIMITS.glyphDots / 2
const changing = (glyph: Glyph): FontEdit => ({ patch: { changed: [glyph], removed: [] } })

export const METRICS = {
  ascent: {
    label: 'Ascent',
    hint: 'Rows of a line above the baseline, for the whole font',
    across: true,
    place: ({ ascent }) => ascent,
    range: () => [1, MOST],
    moveTo: (_font, _glyph, ascent) => ({ header: { ascent } }),
  },
  baseline: {
    label: 'Baseline',
    hint: 'Moves within the line, for the whole font. The dots stay where they are.',
    across: true,
    place: () => 0,
    range: ({ ascent, descent }) => [-descent, ascent - 1],
    moveTo: ({ ascent, descent, glyphs }, _glyph, up) => ({
      header: { ascent: ascent - up, descent: descent + up },
      patch: shiftedBy(glyphs, { x: 0, y: up }),
    }),
  },
  descent: {
    label: 'Descent',
    hint: 'Rows of a line below the baseline, for the whole font',
    across: true,
    place: ({ descent }) => -descent,
    range: () => [-MOST, 0],
    moveTo: (_font, _glyph, place) => ({ header: { descent: Math.abs(place) } }),
  },
  bearing: {
    label: 'Bearing',
    hint: "From the pen to this glyph's first column",
    across: false,
    place: (_font, { left }) => left,
    range: () => [-MOST, MOST],
    moveTo: (_font, glyph, left) => changing({ ...glyph, left }),
  },
  advance: {
    label: 'Advance',
    hint: 'How far the pen moves after this glyph',
    across: false,
    place: (_font, { advance }) => advance,
    range: () => [0, MOST],
    moveTo: (_font, glyph, advance) => changing({ ...glyph, advance }),
  },
} satisfies Record<string, Metric>

export type MetricId = keyof typeof METRICS
