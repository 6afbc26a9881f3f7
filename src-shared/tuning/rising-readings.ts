// Turns noisy readings into a curve that never falls.

import { StudioError } from '../errors'
import { counted } from '../words'
import type { Reading } from './readings'

/** A dip is noise up to this share of the reading before it, plus this share of the peak. */
const NOISE = { ofReading: 0.05, ofPeak: 0.005 }

function mean(readings: readonly Reading[]): number {
  return readings.reduce((sum, { cdPerM2 }) => sum + cdPerM2, 0) / readings.length
}

function oneForEachLevel(readings: readonly Reading[]): Reading[] {
  const levels = [...new Set(readings.map(({ level }) => level))].sort((a, b) => a - b)
  return levels.map((level) => {
    const repeats = readings.filter((reading) => reading.level === level)
    return { level, cdPerM2: mean(repeats), line: repeats[0]?.line }
  })
}

function refusal({ line }: Reading, message: string, hint: string): StudioError {
  return new StudioError('bad-input', `${line ? `line ${line}: ` : ''}${message}`, hint)
}

function requireNoFall(points: readonly Reading[]): void {
  const peak = Math.max(...points.map(({ cdPerM2 }) => cdPerM2))
  let highest: Reading = { level: 0, cdPerM2: 0 }
  for (const point of points) {
    if (highest.cdPerM2 - point.cdPerM2 > NOISE.ofReading * highest.cdPerM2 + NOISE.ofPeak * peak)
      throw refusal(
        point,
        `Level ${point.level} reads darker than level ${highest.level}.`,
        'Check both for a slip, or measure them again.',
      )
    if (point.cdPerM2 > highest.cdPerM2) highest = point
  }
}

/** Averages the repeats of a level, and any run of readings that dips by no more than noise. */
export function risingReadings(readings: readonly Reading[], leastLevels: number): Reading[] {
  for (const reading of readings) {
    const { level, cdPerM2 } = reading
    if (!Number.isInteger(level) || level < 0 || level > 255 || !Number.isFinite(cdPerM2) || cdPerM2 < 0)
      throw refusal(
        reading,
        `${cdPerM2} cd/m² at level ${level} is not a reading.`,
        'Levels run from 0 to 255, and luminance from 0 up.',
      )
  }
  const points = oneForEachLevel(readings)
  if (points.length < leastLevels)
    throw new StudioError(
      'bad-input',
      `Readings at ${counted(points.length, 'level')} do not make a curve.`,
      `Measure at least ${leastLevels} levels.`,
    )
  requireNoFall(points)

  const runs: Reading[][] = []
  for (const point of points) {
    const run = [point]
    while (runs.length && mean(runs.at(-1) ?? []) > mean(run)) run.unshift(...(runs.pop() ?? []))
    runs.push(run)
  }
  const rising = runs.flatMap((run) => run.map(({ level }) => ({ level, cdPerM2: mean(run) })))
  if ((rising.at(-1)?.cdPerM2 ?? 0) > (rising[0]?.cdPerM2 ?? 0) * (1 + NOISE.ofReading)) return rising
  throw new StudioError(
    'bad-input',
    'The readings do not rise with the level.',
    'Check that the panel is lit, and that the meter is aimed at it and not holding a value.',
  )
}
