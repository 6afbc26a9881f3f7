import type { Channel } from './channel'
import { garbled, silent } from './failures'
import { COMMAND, PIN_MODE, sysex, SYSEX, toPairs } from './messages'

/** D0 and D1 are the serial line, and D13 blinks while the sketch starts. */
export const PINS = ['D2', 'D3', 'D4', 'D5', 'D6', 'D7', 'D8', 'D9', 'D10', 'D11', 'D12']

export function pinNumber(name: string): number {
  return Number(name.slice(1))
}

/** Sets eight pins at a time, since the message for a single pin came only with 2.5. */
export class Outputs {
  /** A bit for each pin. */
  private levels = 0

  constructor(private readonly channel: Channel) {}

  /** On 2.4 this also drives the pin low. */
  async claim(pin: number): Promise<void> {
    await this.channel.exchange([[COMMAND.setPinMode, pin, PIN_MODE.output]], silent)
  }

  async set(pin: number, high: boolean): Promise<void> {
    this.levels = high ? this.levels | (1 << pin) : this.levels & ~(1 << pin)
    const port = pin >> 3
    const message = [COMMAND.digitalPort | port, ...toPairs([(this.levels >> (8 * port)) & 0xff])]
    // The sketch drops a damaged port message without a word, so the pin is read back.
    const replies = await this.channel.exchange([[...message, ...sysex(SYSEX.pinQuery, pin)]], silent)
    const state = replies.findLast(({ kind, body }) => kind === SYSEX.pinState && body[0] === pin)
    const [, mode, level] = state?.body ?? []
    if (mode !== PIN_MODE.output || level !== Number(high))
      throw garbled(`did not drive D${pin} ${high ? 'high' : 'low'}`)
  }
}
