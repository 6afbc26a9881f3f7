import { requireGap, type TimingRules } from './timing'

const [SCL, SDA] = [0b01, 0b10]

/** From NXP UM10204, in nanoseconds. Panels are Fast-mode parts, so that sets `high` at 100 kHz too. */
const STANDARD = { low: 4700, high: 600, startSetUp: 4700, condition: 4000, busFree: 4700, dataSetUp: 250 }
const FAST = { low: 1300, high: 600, startSetUp: 600, condition: 600, busFree: 1300, dataSetUp: 100 }
const FAST_PLUS = { low: 500, high: 260, startSetUp: 260, condition: 260, busFree: 500, dataSetUp: 50 }

/** An SDA that moves while SCL is still on its way down can be taken for a START or a STOP. */
const DATA_HOLD_NANOS = 100

export class I2cTiming implements TimingRules {
  private readonly least: typeof FAST
  private rose = -Infinity
  private fell = -Infinity
  private sdaMoved = -Infinity
  private started = -Infinity
  private stopped = -Infinity

  constructor(
    private readonly clockHz: number,
    private levels: number,
  ) {
    this.least = clockHz <= 100_000 ? STANDARD : clockHz <= 400_000 ? FAST : FAST_PLUS
  }

  check(levels: number, nanos: number): void {
    const changed = levels ^ this.levels
    this.levels = levels
    if (changed & SCL && !(levels & SCL)) this.clockFell(nanos)
    if (changed & SDA) {
      if (levels & SCL && !(changed & SCL)) this.condition((levels & SDA) !== 0, nanos)
      else requireGap('The I²C data hold time', nanos - this.fell, DATA_HOLD_NANOS)
      this.sdaMoved = nanos
    }
    if (changed & levels & SCL) this.clockRose(nanos)
  }

  private clockRose(nanos: number): void {
    requireGap('The I²C data set-up time', nanos - this.sdaMoved, this.least.dataSetUp)
    requireGap('The low time of SCL', nanos - this.fell, this.least.low)
    requireGap('The clock period', nanos - this.rose, 1e9 / this.clockHz)
    this.rose = nanos
  }

  private clockFell(nanos: number): void {
    requireGap('The high time of SCL', nanos - this.rose, this.least.high)
    requireGap('The START hold time', nanos - this.started, this.least.condition)
    this.fell = nanos
  }

  private condition(isStop: boolean, nanos: number): void {
    if (isStop) {
      requireGap('The STOP set-up time', nanos - this.rose, this.least.condition)
      this.stopped = nanos
    } else {
      requireGap('The START set-up time', nanos - this.rose, this.least.startSetUp)
      requireGap('The bus free time', nanos - this.stopped, this.least.busFree)
      this.started = nanos
    }
  }
}
