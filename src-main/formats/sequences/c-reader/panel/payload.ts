import type { Machine } from '../interpreter/machine'
import type { Integer, Value } from '../interpreter/values'
import { cellAt, settled } from '../interpreter/variables'
import { refusal, type Place } from '../place'
import type { ByteKind } from './names'

const I2C_ADDRESSES = [0x3c, 0x3d, 0x78, 0x7a]
const CONTROL_BYTES = [0x00, 0x40, 0x80, 0xc0]
const DATA_BIT = 0x40
const ONE_BYTE_BIT = 0x80

export function isAddress(value: Value | undefined): boolean {
  return value?.kind === 'integer' && I2C_ADDRESSES.includes(value.value)
}

export function isControlByte(value: Value | undefined): boolean {
  return value?.kind === 'integer' && CONTROL_BYTES.includes(value.value)
}

function byteOf(machine: Machine, held: Value, place: Place): Integer {
  const value = settled(machine, held, place)
  if (value.kind !== 'integer') throw machine.unsettled('A byte sent here', value, place)
  return value
}

/** The bytes that arguments stand for: single ones, then perhaps an array with its length. */
export function payloadOf(machine: Machine, values: Value[], place: Place): Integer[] {
  const at = values.findIndex(({ kind }) => kind === 'pointer')
  const array = values[at]
  if (array?.kind !== 'pointer') return values.map((value) => byteOf(machine, value, place))
  const isLengthFirst = at === values.length - 1
  const length = values[isLengthFirst ? at - 1 : at + 1]
  if (!length)
    throw refusal(place, 'An array is sent here without a length.', 'Add the function that sends it.')
  const bytes = payloadOf(machine, values.slice(0, isLengthFirst ? at - 1 : at), place)
  const count = machine.numberOf('The length sent here', length, place)
  for (let index = 0; index < count; index++) {
    machine.spend(place, 1)
    bytes.push(byteOf(machine, cellAt({ ...array, offset: array.offset + index }, place).value, place))
  }
  return bytes
}

/** Records an I²C write, from its first control byte on. */
export function sendFramed(machine: Machine, bytes: Integer[], place: Place): void {
  for (let at = 0, control; (control = bytes[at]);) {
    if (!isControlByte(control)) {
      const message = `This I²C write has 0x${control.value.toString(16)} where a control byte should be.`
      throw refusal(
        place,
        message,
        'Commands follow 0x00 or 0x80, data 0x40. Remove writes to other devices.',
      )
    }
    const kind: ByteKind = control.value & DATA_BIT ? 'data' : 'cmd'
    const end = control.value & ONE_BYTE_BIT ? at + 2 : bytes.length
    machine.recorder.bytes(kind, bytes.slice(at + 1, end), place)
    at = end
  }
}
