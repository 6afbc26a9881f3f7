import type { Machine } from '../interpreter/machine'
import { nameOf, type Definition } from '../interpreter/program'
import type { Value } from '../interpreter/values'
import { part } from '../source/syntax'
import type { Call } from './actions'
import { flagKind, i2cBoundary, isCertainWriter, isHandle, isI2c, maySendBytes, writerKind } from './names'
import { isAddress, isControlByte, payloadOf, sendFramed } from './payload'

function isDeviceArgument(value: Value, parameter: string): boolean {
  if (value.kind === 'pointer')
    return value.cells.length === 1 && value.cells[0]?.value.kind === 'open' && !value.cells[0].type
  if (parameter.length > 1 && isHandle(parameter)) return true
  if (value.kind === 'open') return !!value.members || isHandle(value.symbol)
  return (
    !!value.symbol &&
    value.symbol.length > 1 &&
    isHandle(value.symbol) &&
    /add?r|port|fd|i2c_num/i.test(value.symbol)
  )
}

/** Drops the leading arguments that name the bus or the device. */
function withoutHandles({ values }: Call, definition?: Definition): Value[] {
  const first = values.findIndex(
    (value, at) =>
      at === values.length - 1 ||
      !isDeviceArgument(value, nameOf(part(definition?.parameters[at], 'declarator'))),
  )
  return values.slice(first)
}

/** `Write_Command(0xAE)`, `send_data(bytes, count)` */
function writeNamedKind(machine: Machine, call: Call, definition?: Definition): boolean {
  const { name, place } = call
  const kind = writerKind(name)
  const values = withoutHandles(call, definition)
  if (!kind || values.length === 0) return false
  const hasArray = values.some((value) => value.kind === 'pointer')
  const isPlain = values.length === (hasArray ? 2 : 1) && isCertainWriter(name)
  if (definition) {
    const inner = machine.reach.callsIn(definition.body)
    const delegates = inner.some(
      (other) => writerKind(other) === kind && machine.program.find(other)[0] !== definition,
    )
    if (delegates || (!isPlain && machine.reach.writesFrom(definition.body) > 0)) return false
  }
  machine.recorder.bytes(kind, payloadOf(machine, values, place), place)
  if (!isPlain) machine.assume(place, `${name} was taken by its name to send its arguments as they are.`)
  return true
}

/** `OLED_WR_Byte(0xAE, OLED_CMD)`, with the flag first or last. */
function writeNamedFlag(machine: Machine, call: Call, definition?: Definition): boolean {
  const values = withoutHandles(call, definition)
  const at = [values.length - 1, 0].find(
    (index) => values[index]?.kind !== 'pointer' && flagKind(values[index]?.symbol),
  )
  const kind = at === undefined ? undefined : flagKind(values[at]?.symbol)
  const rest = values.filter((_, index) => index !== at)
  if (!kind || rest.length !== (rest.some((value) => value.kind === 'pointer') ? 2 : 1)) return false
  machine.recorder.bytes(kind, payloadOf(machine, rest, call.place), call.place)
  return true
}

/** `OLED_WR_Byte(0xAE, 0)`. An init starts with a command, which shows what the flag means. */
function writeBareFlag(machine: Machine, call: Call, definition?: Definition): boolean {
  const { recorder } = machine
  const values = withoutHandles(call, definition)
  const [byte, flag] = values
  if (values.length !== 2 || !byte || byte.kind === 'pointer' || flag?.kind !== 'integer') return false
  if (flag.value !== 0 && flag.value !== 1) return false
  if (recorder.commandFlag === undefined && isControlByte(byte)) return false
  recorder.commandFlag ??= flag.value
  machine.assume(
    call.place,
    `${call.name} was taken to send a command when its flag is ${recorder.commandFlag}, else data.`,
  )
  recorder.bytes(
    flag.value === recorder.commandFlag ? 'cmd' : 'data',
    payloadOf(machine, [byte], call.place),
    call.place,
  )
  return true
}

/** `i2c_write(0x3C, 0x00, 0xAE)`, `HAL_I2C_Master_Transmit(&hi2c, 0x78, bytes, 2, timeout)` */
function writeControlled(machine: Machine, call: Call, definition?: Definition): boolean {
  const { name, place } = call
  let values = withoutHandles(call, definition)
  const addressAt = values
    .slice(0, 2)
    .findIndex((value, at) => isAddress(value) && !isControlByte(values[at - 1]))
  if (/^HAL_I2C_Mem_Write/.test(name))
    values = call.values.filter((_, at) => at === 2 || at === 4 || at === 5)
  else if (addressAt >= 0 && values.length > addressAt + 2) values = values.slice(addressAt + 1)
  const [first] = values
  if (first?.kind === 'pointer') {
    if (!isI2c(name) || values.length < 2) return false
  } else if (!isControlByte(first) || values.length < 2) return false
  else if (!isI2c(name))
    machine.assume(place, `${name} was taken to send an I²C control byte, then its bytes.`)
  sendFramed(machine, payloadOf(machine, values, place), place)
  return true
}

/** One byte or array onto the bus: inside an I²C transaction, or with the D/C pin set. */
function writeRaw(machine: Machine, call: Call, definition?: Definition): boolean {
  const { recorder } = machine
  const values = withoutHandles(call, definition)
  if (values.length !== 1 && values[0]?.kind !== 'pointer') return false
  if (recorder.transaction) {
    const isOpenAddress = values[0]?.kind === 'open' && /addr/i.test(values[0].symbol)
    if (isOpenAddress && recorder.transaction.length === 0) return true
    for (const byte of payloadOf(machine, values, call.place))
      recorder.transaction.push({ origin: call.place, ...byte })
  } else if (recorder.dataSelected === undefined || isI2c(call.name)) return false
  else
    recorder.bytes(recorder.dataSelected ? 'data' : 'cmd', payloadOf(machine, values, call.place), call.place)
  return true
}

export function markTransaction(machine: Machine, { name, place }: Call): boolean {
  const boundary = i2cBoundary(name)
  if (!boundary) return false
  const bytes = machine.recorder.transaction ?? []
  machine.recorder.transaction = boundary === 'start' ? [] : undefined
  sendFramed(machine, bytes.slice(isAddress(bytes[0]) ? 1 : 0), place)
  return true
}

/** Records the call if it is a writer. A body that calls other writers is better followed than named. */
export function write(machine: Machine, call: Call, definition?: Definition): boolean {
  if (!maySendBytes(call.name)) return false
  if (writerKind(call.name) && writeNamedKind(machine, call, definition)) return true
  if (!writerKind(call.name) && writeNamedFlag(machine, call, definition)) return true
  if (definition && machine.reach.writesFrom(definition.body) > 0) return false
  if ([writeRaw, writeBareFlag, writeControlled].some((writer) => writer(machine, call, definition)))
    return true
  if (definition && call.values.length > 0)
    machine.assume(call.place, `${call.name} may be a writer, but no command or data could be seen in it.`)
  return false
}
