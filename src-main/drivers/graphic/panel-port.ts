import type { Link } from '@shared/link/link'
import { hasBytes, type BusStep, type BytesStep } from '@shared/sequence/steps'
import type { Bridge } from '../../bridges/bridge'
import type { Clock } from '../../time/clock'
import type { LinkTraits } from './script'

const CONTROL_BYTE = { cmd: 0x00, data: 0x40 } as const

/** Far above every chip's shortest pulse and recovery time, to allow for a capacitor on the line. */
const RESET_MICROS = 1000
const LONGEST_NAP_MICROS = 100_000

/** Neighbouring steps that a bridge can take in one call. */
export function batches(steps: readonly BusStep[]): BusStep[][] {
  const result: BusStep[][] = []
  for (const step of steps) {
    const open = result.at(-1)
    if (open?.[0] && hasBytes(open[0]) && hasBytes(step)) open.push(step)
    else result.push([step])
  }
  return result
}

/** Each transaction starts with its own control byte, however a long write is cut. */
export function i2cTransactions(steps: readonly BytesStep[], longestWrite: number): number[][] {
  const transactions: number[][] = []
  for (const { kind, bytes } of steps) {
    for (const byte of bytes) {
      const open = transactions.at(-1)
      if (open?.[0] === CONTROL_BYTE[kind] && open.length < longestWrite) open.push(byte)
      else transactions.push([CONTROL_BYTE[kind], byte])
    }
  }
  return transactions
}

/** Carries a graphic panel's steps over a bridge. */
export class PanelPort implements LinkTraits {
  abandoned = false

  constructor(
    readonly bridge: Bridge,
    private readonly link: Link,
    private readonly clock: Clock,
    /** The bridge has no say over the panel supply, so someone else is told. */
    private readonly switchSupply: (on: boolean) => void,
  ) {}

  get hasResetPin(): boolean {
    return this.link.pins.reset !== undefined
  }

  async send(steps: readonly BusStep[]): Promise<void> {
    for (const batch of batches(steps)) {
      if (this.abandoned) return
      const [first] = batch
      if (first?.kind === 'delay') await this.wait(first.micros)
      else if (first?.kind === 'reset') await this.pulseReset()
      else if (first?.kind === 'supply') this.switchSupply(first.on)
      else {
        const { bus } = this.bridge
        await bus.write(this.link.address, i2cTransactions(batch.filter(hasBytes), bus.longestWrite))
      }
    }
  }

  /** Drops the rest of what is being sent, so that closing need not wait out its delays. */
  abandon(): void {
    this.abandoned = true
  }

  private async wait(micros: number): Promise<void> {
    for (let left = micros; left > 0 && !this.abandoned; left -= LONGEST_NAP_MICROS)
      await this.clock.sleep(Math.min(left, LONGEST_NAP_MICROS))
  }

  private async pulseReset(): Promise<void> {
    for (const high of [false, true]) {
      await this.bridge.setPin('reset', high)
      await this.clock.sleep(RESET_MICROS)
    }
  }
}
