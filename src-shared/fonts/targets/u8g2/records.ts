// The glyph records of a u8g2 font, in the field widths that make them smallest.

import type { Glyph } from '../../font'
import { overflow } from '../../firmware/fields'
import { RunCoder, runsOf, type Runs } from './runs'

const LONGEST_RECORD = 254
const WIDEST_FIELD = 8

const METRICS = [
  { key: 'width', isSigned: false },
  { key: 'height', isSigned: false },
  { key: 'left', isSigned: true },
  { key: 'bottom', isSigned: true },
  { key: 'advance', isSigned: true },
] as const

export interface Records {
  /** In the header's order: dark runs, lit runs, then the metrics. */
  fieldBits: number[]
  length: number
  bytes(): number[][]
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value)
}

function metricBitsOf(glyphs: readonly Glyph[]): number[] {
  return METRICS.map(({ key, isSigned }) => {
    const largest = glyphs.reduce((most, glyph) => Math.max(most, glyph[key], ~glyph[key]), 0)
    return Math.max(1, bitLength(largest) + Number(isSigned))
  })
}

function codersFor(allRuns: readonly Runs[]): RunCoder[] {
  const longest = { dark: 1, lit: 1 }
  for (const runs of allRuns) {
    for (let at = 0; at < runs.length; at += 2) {
      longest.dark = Math.max(longest.dark, runs[at] ?? 0)
      longest.lit = Math.max(longest.lit, runs[at + 1] ?? 0)
    }
  }
  const widths = (run: number): number[] =>
    Array.from({ length: Math.min(WIDEST_FIELD, bitLength(run)) }, (_, index) => index + 1)
  return widths(longest.dark).flatMap((dark) =>
    widths(longest.lit).map((lit) => new RunCoder(dark, lit, longest)),
  )
}

function recordOf(glyph: Glyph, runs: Runs, coder: RunCoder, metricBits: number[]): number[] {
  const stream: number[] = []
  let used = 0
  const put = (value: number, bits: number): void => {
    for (let bit = 0; bit < bits; bit++, used++)
      stream[used >> 3] = (stream[used >> 3] ?? 0) | (((value >> bit) & 1) << (used & 7))
  }
  for (const [index, { key, isSigned }] of METRICS.entries()) {
    const bits = metricBits[index] ?? 0
    put(glyph[key] + (isSigned ? 1 << (bits - 1) : 0), bits)
  }
  for (const { dark, lit, times } of coder.pairs(runs)) {
    put(dark, coder.darkBits)
    put(lit, coder.litBits)
    for (let left = times - 1; left >= 0; left--) put(Number(left > 0), 1)
  }
  const code = glyph.code > 0xff ? [glyph.code >> 8, glyph.code & 0xff] : [glyph.code]
  return [...code, code.length + 1 + stream.length, ...stream]
}

export function recordsOf(glyphs: readonly Glyph[]): Records {
  const metricBits = metricBitsOf(glyphs)
  const headBits = metricBits.reduce((sum, bits) => sum + bits)
  const items = glyphs.map((glyph) => ({ glyph, runs: runsOf(glyph) }))
  const lengthOf = ({ glyph, runs }: (typeof items)[number], coder: RunCoder): number =>
    (glyph.code > 0xff ? 3 : 2) + ((headBits + coder.bits(runs) + 7) >> 3)

  let best: { coder: RunCoder; length: number } | undefined
  let nearestMiss = { code: 0, length: Infinity }
  for (const coder of codersFor(items.map(({ runs }) => runs))) {
    let total = 0
    let longest = { code: 0, length: 0 }
    for (const item of items) {
      const length = lengthOf(item, coder)
      if (length > longest.length) longest = { code: item.glyph.code, length }
      total += length
      if (best && total >= best.length) break
    }
    if (longest.length < nearestMiss.length) nearestMiss = longest
    if (longest.length <= LONGEST_RECORD && total < (best?.length ?? Infinity))
      best = { coder, length: total }
  }
  if (!best) {
    const problem = `takes ${nearestMiss.length} bytes, and a u8g2 record holds ${LONGEST_RECORD}`
    throw overflow(nearestMiss.code, problem, 'Use a smaller size, or leave it out of the subset.')
  }
  const { coder, length } = best
  return {
    fieldBits: [coder.darkBits, coder.litBits, ...metricBits],
    length,
    bytes: () => items.map(({ glyph, runs }) => recordOf(glyph, runs, coder, metricBits)),
  }
}
