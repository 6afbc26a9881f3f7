import type { Channel } from './channel'
import { FEATURE } from './reports'

export const PINS: readonly string[] = Array.from({ length: 8 }, (_, index) => `GPIO${index}`)

/** The bit that gives a pin to the transmit LED, the receive LED or the clock output. */
const SPECIAL_FUNCTION: Readonly<Record<number, number>> = { 0: 0x02, 1: 0x04, 7: 0x01 }

/**
 * One GPIO, driven without touching the others.
 *
 * The chip takes a level only for a pin that is an output already, and the level at which a new output
 * starts is not documented. So an input cannot become a high output without the risk of a low pulse.
 * A pin that reads high is therefore left alone until it is first wanted low.
 */
export class OutputPin {
  private readonly mask: number
  private readonly specialMask: number
  private claimed = false

  constructor(
    private readonly channel: Channel,
    index: number,
  ) {
    this.mask = 1 << index
    this.specialMask = SPECIAL_FUNCTION[index] ?? 0
  }

  async set(high: boolean): Promise<void> {
    if (!this.claimed) {
      const [outputs = 0, pushPull = 0, special = 0, divider = 0] = await this.channel.getFeature(
        FEATURE.gpioConfig,
      )
      if (high && !(special & this.specialMask) && (await this.readsHigh())) return
      const config = [outputs | this.mask, pushPull | this.mask, special & ~this.specialMask, divider]
      await this.channel.setFeature(FEATURE.gpioConfig, config)
      this.claimed = true
    }
    await this.channel.setFeature(FEATURE.writeLevels, [high ? this.mask : 0, this.mask])
  }

  private async readsHigh(): Promise<boolean> {
    const [levels = 0] = await this.channel.getFeature(FEATURE.readLevels)
    return (levels & this.mask) !== 0
  }
}
