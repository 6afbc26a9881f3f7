import type { StudioError } from '@shared/errors'
import type { Channel } from './channel'
import { wrongFirmware } from './failures'
import { PIN_MODE, sysex, SYSEX, textOf } from './messages'

const END_OF_PIN = 0x7f

/** Makes sure that the board runs a sketch that will do, and returns the pins that carry its I²C bus. */
export async function identifySketch(channel: Channel): Promise<number[]> {
  const report = await channel.greet()
  if (!report) throw wrongFirmware('does not answer as Firmata does at 57600 baud')
  const [major = 0, minor = 0, ...name] = report.body
  const runs = `runs ${textOf(name)} ${major}.${minor}`
  // Earlier ones have half the message buffer.
  if (major < 2 || (major === 2 && minor < 4)) throw wrongFirmware(`${runs}, which is too old`)

  // The name is only that of the file, so it says little about what the sketch can do.
  const noI2c = (): StudioError => wrongFirmware(`${runs}, which offers no I²C`)
  const replies = await channel.exchange([sysex(SYSEX.capabilityQuery)], noI2c)
  const pins = i2cPins(replies.findLast(({ kind }) => kind === SYSEX.capabilities)?.body ?? [])
  if (pins.length === 0) throw noI2c()
  return pins
}

/** Each pin lists pairs of a mode and its resolution. */
function i2cPins(capabilities: readonly number[]): number[] {
  const pins: number[] = []
  for (let index = 0, pin = 0; index < capabilities.length; index++) {
    if (capabilities[index] === END_OF_PIN) pin++
    else if (capabilities[index++] === PIN_MODE.i2c) pins.push(pin)
  }
  return pins
}
