// Pins are known by the names that they are given. Reset, D/C and a parallel bus are followed.

import { pinNamed } from '../c-reader/panel/names'
import type { Machine } from './machine'
import { is, truthOf, type Arguments, type Pin, type Unknown, type Value } from './values'

const LEVELS: Record<string, boolean> = {
  on: true,
  high: true,
  set_high: true,
  off: false,
  low: false,
  set_low: false,
}

export function roleOf(name: string): Pin | undefined {
  const last =
    /(?:^|_)([a-z]{1,6}\d?)(?:_?pin)?$/i.exec(name.slice(-40).replace(/_?pin$/i, ''))?.[1]?.toLowerCase() ??
    ''
  if (/^db?[0-7]$/.test(last)) return `${Number(last.at(-1))}`
  if (/^(e|en|enable)$/.test(last)) return 'enable'
  if (/^(wr|sck|sclk|clk)$/.test(last)) return 'clock'
  if (last === 'rw') return 'read'
  const pin = pinNamed(name)
  return pin === 'reset' || pin === 'dc' ? pin : undefined
}

function unfollowed(machine: Machine): void {
  if (!machine.writing)
    machine.assume('A clock or enable pin is driven here, outside any byte writer. That was left out.')
}

/** The panel takes its data lines as E falls: four of them as a nibble, or all eight. */
function strobe(machine: Machine): void {
  const { levels, line, recorder } = machine
  if (levels.get('read')) return
  machine.strobes++
  const isData = levels.get('dc')
  const isWide = levels.has('0')
  const bits = (isWide ? [7, 6, 5, 4, 3, 2, 1, 0] : [7, 6, 5, 4]).map((bit) => levels.get(`${bit}`))
  if (isData === undefined || bits.includes(undefined)) return unfollowed(machine)
  const value = bits.reduce((sum, bit) => 2 * sum + Number(bit), 0)
  recorder.add(
    isWide ? { kind: isData ? 'data' : 'cmd', value, line } : { kind: 'nibble', isData, value, line },
  )
}

export function drivePin(machine: Machine, pin: Pin, value: Value): void {
  const level = is(value, 'unknown') ? /\b(HIGH|LOW)$/.exec(value.path)?.[1] : undefined
  const high = level ? level === 'HIGH' : truthOf(value)
  if (typeof high !== 'boolean' && (pin === 'reset' || pin === 'enable')) throw machine.unsettled(high)
  const was = machine.levels.get(pin)
  machine.levels.set(pin, typeof high === 'boolean' && !machine.doubt ? high : undefined)
  if (pin === 'reset') machine.recorder.add({ kind: 'reset pin', high: high === true, line: machine.line })
  else if (pin === 'clock' || (pin === 'enable' && machine.doubt)) unfollowed(machine)
  else if (pin === 'enable' && was && !high) strobe(machine)
}

export function callPin(
  machine: Machine,
  callee: Unknown,
  name: string,
  { positional, named }: Arguments,
): boolean {
  const fixed = Object.hasOwn(LEVELS, name) ? LEVELS[name] : undefined
  if (callee.pin && /^(init|switch_to_output)$/.test(name)) {
    if (callee.pin === 'dc') drivePin(machine, 'dc', named.get('value') ?? false)
    return true
  }
  if (callee.pin && !callee.owner?.of.foreignBases.length) {
    const level = fixed ?? (positional.length === 1 ? positional[0] : undefined)
    if (level !== undefined) drivePin(machine, callee.pin, level)
    return level !== undefined
  }
  if (!/^(output|digital_?write|gpio_write|write_digital|set_high|set_low)$/i.test(name)) return false
  const pin = positional.at(fixed === undefined ? -2 : -1)
  const role = is(pin, 'number') || is(pin, 'unknown') ? pin.pin : undefined
  if (role) drivePin(machine, role, fixed ?? positional.at(-1) ?? null)
  else if (!machine.writing)
    machine.assume('A pin whose name does not say what it does is driven here. That was left out.')
  return true
}
