import { MOST_REPLY_BYTES } from './channel'
import type { Clocking } from './clocking'
import type { Commands } from './commands'
import { CLOCK, DATA_OUT } from './pins'

const SCL = CLOCK
const SDA = DATA_OUT

export interface I2cTiming {
  /** How long each step of a START or a STOP lasts. */
  stepNanos: number
  busFreeNanos: number
}

/** The limits of the I²C specification (NXP UM10204) for the mode that a clock falls in. */
export function i2cTiming(clockHz: number, { bitNanos }: Clocking): I2cTiming {
  const [step, busFreeNanos] =
    clockHz <= 100_000 ? [4700, 4700] : clockHz <= 400_000 ? [600, 1300] : [260, 500]
  // A step that is shorter than a phase of the clock would make the pulse before it too quick.
  return { stepNanos: Math.max(step, bitNanos / 3), busFreeNanos }
}

/** What a reply byte tells. `start` is the pins just after a START. */
export type Meaning = 'start' | 'address' | 'written' | 'read'

/** The I²C traffic of one round trip. The engine cannot act on an ACK, so they are looked at afterwards. */
export class I2cBatch {
  readonly meanings: Meaning[] = []

  constructor(
    readonly commands: Commands,
    private readonly timing: I2cTiming,
  ) {}

  /** It leaves room for a START after the byte that fills it. */
  get isFull(): boolean {
    return this.meanings.length >= MOST_REPLY_BYTES - 1
  }

  start(): this {
    this.step(SCL).commands.readPins()
    this.meanings.push('start')
    return this.step(0)
  }

  repeatStart(): this {
    return this.pulse().start()
  }

  stop(): this {
    return this.step(0).step(SCL).release()
  }

  release(): this {
    this.commands.drive(SCL | SDA, SCL | SDA).wait(this.timing.busFreeNanos)
    return this
  }

  /** One clock with SDA let go. It ends with SCL high. */
  pulse(): this {
    return this.step(SDA)
      .step(SDA)
      .step(SCL | SDA)
  }

  write(byte: number, meaning: 'address' | 'written'): this {
    // SDA keeps the last bit until it is let go, and a 0 would pass for an ACK.
    this.commands.writeBytes([byte]).drive(SDA, SDA).readBit()
    this.meanings.push(meaning)
    return this
  }

  read(isLast: boolean): this {
    this.commands
      .readByte()
      .writeBits(isLast ? 0xff : 0x00, 1)
      .drive(SDA, SDA)
    this.meanings.push('read')
    return this
  }

  private step(high: number): this {
    this.commands.drive(SCL | SDA, high).wait(this.timing.stepNanos)
    return this
  }
}
