import { SimulationViolation } from '../../simulation'

/** Watches the levels that the chip puts on a bus, and throws a `SimulationViolation` at bad timing. */
export interface TimingRules {
  check(levels: number, nanos: number): void
}

/** Times are sums of fractions. */
const ROUNDING_NANOS = 0.5

export function requireGap(what: string, nanos: number, least: number): void {
  if (nanos + ROUNDING_NANOS >= least) return
  throw new SimulationViolation(`${what} was ${Math.round(nanos)} ns, and must be ${Math.ceil(least)} ns.`)
}
