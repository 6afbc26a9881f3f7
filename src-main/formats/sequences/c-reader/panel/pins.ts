import type { Machine, Scope } from '../interpreter/machine'
import { calledName, lastName, nameOf } from '../interpreter/program'
import { truthOf, type Value } from '../interpreter/values'
import type { Place } from '../place'
import { descendants, part, type Syntax } from '../source/syntax'
import type { Call } from './actions'
import { isPinWriter, levelNamed, pinNamed, type Pin } from './names'

function drive(machine: Machine, pin: Pin, level: boolean | undefined, place: Place): void {
  if (pin === 'dc') machine.recorder.dataSelected = level
  else if (level !== undefined) machine.recorder.driveReset(level, place)
  else machine.assume(place, 'The level given to the reset pin is not known. That was left out.')
}

function pinMentioned(nodes: Syntax[]): Pin | undefined {
  const names = nodes.flatMap((node) => [...descendants(node)]).flatMap(({ macro, text }) => [macro, text])
  return names.map(pinNamed).find(Boolean)
}

/** A variable of the program's own, such as `int res`, is no pin; Keil's `sbit` is. */
function assignedPin(machine: Machine, scope: Scope, target: Syntax): Pin | undefined {
  if (target.macro) return pinNamed(target.macro)
  const name = lastName(nameOf(target))
  const declared = machine.program.variables.get(name)?.declaration
  if (declared) return /^(_*sbit|DigitalOut)$/.test(declared.text) ? pinNamed(name) : undefined
  const isLocal = scope.find(name) !== machine.globals.find(name)
  return target.type === 'identifier' && !isLocal ? pinNamed(name) : undefined
}

/** Takes `RES = 0`, `PORTB |= 1 << RST` and `PORTB &= ~RST_MASK`. */
export function assignPin(machine: Machine, scope: Scope, node: Syntax, value: Value): boolean {
  const [target, operator, right] = ['left', 'operator', 'right'].map((field) => part(node, field))
  if (!target || !right) return false
  const isPort = /port|out|odr|lat|^P\d$/i.test(`${target.macro ?? ''}${nameOf(target)}`)
  const isMask = isPort && (operator?.text === '|=' || operator?.text === '&=')
  const pin = isMask ? pinMentioned([right]) : operator?.text === '=' && assignedPin(machine, scope, target)
  if (pin) drive(machine, pin, isMask ? operator.text === '|=' : truthOf(value), node.place)
  return !!pin
}

/** Takes `OLED_RST_Clr()`, `OLED_RST(0)`, `digitalWrite(RST, LOW)` and `GPIO_SetBits(PORT, RST_PIN)`. */
export function callPin(machine: Machine, { name, values, written = [], place }: Call): boolean {
  const last = values.at(-1)
  const own = pinNamed(name)
  if (own) {
    const isLevel = values.length === 1 && last?.kind === 'integer' && last.value <= 1
    const level = isLevel ? truthOf(last) : values.length === 0 ? levelNamed(name) : undefined
    if (level !== undefined) drive(machine, own, level, place)
    if (level !== undefined) return true
  }
  if (!isPinWriter(name)) return false
  const takesLevel = /write|put(?!pin)|level|value/i.test(name.replace(/output/i, ''))
  const count = takesLevel ? -1 : undefined
  const pin =
    pinMentioned(written.slice(0, count)) ??
    values
      .slice(0, count)
      .map(({ symbol }) => pinNamed(symbol))
      .find(Boolean)
  if (pin) drive(machine, pin, takesLevel ? last && truthOf(last) : levelNamed(name), place)
  return !!pin
}

export function drivesReset(machine: Machine, scope: Scope, node: Syntax): boolean {
  const target = node.type === 'assignment_expression' ? part(node, 'left') : undefined
  if (target) return assignedPin(machine, scope, target) === 'reset'
  const name = calledName(node)
  return !!name && (isPinWriter(name) ? pinMentioned(node.children) : pinNamed(name)) === 'reset'
}
