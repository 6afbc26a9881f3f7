import { requireGap, type TimingRules } from './timing'

/** A bus on which one edge of one line latches the others: SPI or parallel. Lines are masks. */
export interface LatchedBus {
  latch: number
  latchesOnRise: boolean
  select: number
  dataCommand: number
  data: number
  /** The least time of the latching line in either state. */
  pulseNanos: number
  dataNanos: { setUp: number; hold: number }
  /** The set-up and hold time of D/C and chip select. */
  controlNanos: number
  /** Whether that set-up time ends where the pulse begins, and not at the latching edge. */
  controlLeadsPulse: boolean
}

export class LatchTiming implements TimingRules {
  private latched = -Infinity
  private pulseBegan = -Infinity
  private dataMoved = -Infinity
  private controlMoved = -Infinity

  constructor(
    private readonly bus: LatchedBus,
    private readonly clockHz: number,
    private levels: number,
  ) {}

  check(levels: number, nanos: number): void {
    const { bus } = this
    const changed = levels ^ this.levels
    const wasSelected = !(this.levels & bus.select)
    this.levels = levels
    if (changed & bus.data) {
      requireGap('The data hold time', nanos - this.latched, bus.dataNanos.hold)
      this.dataMoved = nanos
    }
    if (changed & (bus.select | bus.dataCommand)) {
      requireGap('The hold time of D/C and chip select', nanos - this.latched, bus.controlNanos)
      this.controlMoved = nanos
    }
    if (!(changed & bus.latch) || (!wasSelected && levels & bus.select)) return
    if (((levels & bus.latch) !== 0) === bus.latchesOnRise) this.latch(nanos)
    else {
      requireGap('The time between pulses', nanos - this.latched, bus.pulseNanos)
      this.pulseBegan = nanos
    }
  }

  private latch(nanos: number): void {
    const { bus } = this
    // A pulse that began before these rules did has no start to measure from.
    const fromPulse = bus.controlLeadsPulse && this.pulseBegan > -Infinity
    const controlSetUp = (fromPulse ? this.pulseBegan : nanos) - this.controlMoved
    requireGap('The set-up time of D/C and chip select', controlSetUp, bus.controlNanos)
    requireGap('The data set-up time', nanos - this.dataMoved, bus.dataNanos.setUp)
    requireGap('The pulse', nanos - this.pulseBegan, bus.pulseNanos)
    requireGap('The clock period', nanos - this.latched, 1e9 / this.clockHz)
    this.latched = nanos
  }
}
