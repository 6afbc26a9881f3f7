/** Half of the 60 MHz base. A bit takes two phases, or three for I²C. */
const FASTEST_HZ = 30_000_000

/** How the shift engine is set up for a bus. */
export interface Clocking {
  divisor: number
  threePhase: boolean
  bitNanos: number
}

/** The fastest clock that does not exceed `hertz`. */
export function clockingFor(hertz: number, phases: 2 | 3): Clocking {
  const fastest = (FASTEST_HZ * 2) / phases
  const ratio = Math.max(1, Math.ceil(fastest / hertz))
  return { divisor: ratio - 1, threePhase: phases === 3, bitNanos: (1e9 * ratio) / fastest }
}
