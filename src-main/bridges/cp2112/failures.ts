import { StudioError } from '@shared/errors'
import { hexLiteral } from '@shared/hex'
import { RESULT } from './reports'

const CHECK_LINES = 'Check that SDA and SCL each have a pull-up (2.2 to 4.7 kΩ) and are not shorted.'
const CHECK_SIGNALS = "Check the panel's power and reset wire, shorten the wires, or lower the clock."

/** `what` goes on from "The CP2112". */
export function protocolFailure(what: string): StudioError {
  return new StudioError(
    'device-protocol',
    `The CP2112 ${what}.`,
    'Close any other program that uses it, such as i2cdetect, and plug it in again.',
  )
}

export function transferTimeout(address: number): StudioError {
  return new StudioError(
    'bus-timeout',
    `The CP2112's transfer with ${place(address)} did not end in time, and was cancelled.`,
    CHECK_LINES,
  )
}

export function transferFailure(result: number, address: number): StudioError {
  switch (result) {
    case RESULT.addressNack:
      return new StudioError(
        'bus-nack',
        `Nothing acknowledged ${place(address)} on the CP2112.`,
        'Check the address (most panels have 0x3C or 0x3D) and the wiring: power, SDA, SCL and reset.',
      )
    case RESULT.busNotFree:
      return new StudioError(
        'bus-stuck',
        `The CP2112 cannot reach ${place(address)}: the bus is not free, as SDA or SCL stays low.`,
        CHECK_LINES,
      )
    case RESULT.arbitrationLost:
      return new StudioError(
        'bus-stuck',
        `The CP2112 lost the bus during a transfer with ${place(address)}: something else pulled SDA low.`,
        `Disconnect any other I²C controller. ${CHECK_LINES}`,
      )
    case RESULT.readIncomplete:
      return new StudioError(
        'bus-timeout',
        `The CP2112's read from ${place(address)} stopped part of the way.`,
        CHECK_SIGNALS,
      )
    case RESULT.writeIncomplete:
      return new StudioError(
        'bus-nack',
        `The CP2112's write to ${place(address)} stopped part of the way.`,
        CHECK_SIGNALS,
      )
    default:
      return protocolFailure(`ended a transfer with ${place(address)} with status ${hexLiteral(result)}`)
  }
}

function place(address: number): string {
  return `I²C address ${hexLiteral(address)}`
}
