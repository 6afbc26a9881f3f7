import { WHITE, type Knees } from '@shared/tuning/curve'
import { GAMMA_RANGE, curveError, gammaCurve } from '@shared/tuning/gamma'

export const POINTS = [
  { name: 'A', input: 'aIn', output: 'aOut' },
  { name: 'B', input: 'bIn', output: 'bOut' },
] as const

/** Moves the wanted coordinates as far as they may go: within the levels, and A never past B. */
export function movedKnees(knees: Knees, wanted: Partial<Knees>): Knees {
  const within = (id: keyof Knees, least = 0, most = WHITE): number => {
    const value = wanted[id]
    return value === undefined ? knees[id] : Math.min(Math.max(Math.round(value), least), most)
  }
  return {
    aIn: within('aIn', 0, knees.bIn),
    aOut: within('aOut'),
    bIn: within('bIn', knees.aIn),
    bOut: within('bOut'),
  }
}

/** To a hundredth. The error has one valley, so a bisection on its slope finds it. */
export function nearestGamma(knees: Knees): number {
  const errorAt = (hundredths: number): number => curveError(knees, gammaCurve(hundredths / 100))
  let [low, high] = [Math.round(GAMMA_RANGE[0] * 100), Math.round(GAMMA_RANGE[1] * 100)]
  while (low < high) {
    const middle = (low + high) >> 1
    if (errorAt(middle) <= errorAt(middle + 1)) high = middle
    else low = middle + 1
  }
  return low / 100
}
