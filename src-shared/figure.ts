/** How a number is known. */
export type Basis = 'measured' | 'datasheet' | 'interpolated' | 'estimated'

export interface Figure {
  value: number
  basis: Basis
}

const STRONGEST_FIRST: readonly Basis[] = ['measured', 'datasheet', 'interpolated', 'estimated']

/** A figure worked out from others is known no better than the weakest of them. */
export function weakest(...bases: Basis[]): Basis {
  return STRONGEST_FIRST.findLast((basis) => bases.includes(basis)) ?? 'estimated'
}
