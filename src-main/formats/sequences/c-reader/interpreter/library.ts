import type { Call } from '../panel/actions'
import type { Machine } from './machine'
import { binary } from './operators'
import { converted, integer, open, type Value } from './values'
import { cellAt } from './variables'

function fill(
  machine: Machine,
  { values: [target, , count], place }: Call,
  source: (at: Value) => Value,
): Value {
  if (target?.kind !== 'pointer' || !count) return open('memory')
  const isBytes = target.cells[0]?.type?.bytes === 1
  const length = isBytes && count.kind === 'integer' ? count.value : target.cells.length - target.offset
  for (let index = 0; index < length; index++) {
    machine.spend(place, 1)
    const cell = cellAt(binary('+', target, integer(index)), place)
    if (count.kind === 'open') cell.value = open(count.symbol)
    else if (isBytes) cell.value = converted(source(integer(index)), cell.type)
    else cell.value = open(target.symbol ?? 'memory')
  }
  return target
}

/** The few functions and macros of the platform's own library that inits lean on. */
export function callLibrary(machine: Machine, call: Call): Value | undefined {
  const [first, second] = call.values
  if (!first) return undefined
  if (/^pgm_read_byte(_near|_far)?$/.test(call.name)) return cellAt(first, call.place).value
  if (/^(_BV|BIT|bit)$/.test(call.name)) return binary('<<', integer(1), first)
  if (/^(ARRAY_SIZE|count_of|_countof)$/.test(call.name) && first.kind === 'pointer')
    return integer(first.cells.length)
  if (call.name === 'memset' && second) return fill(machine, call, () => second)
  if (/^memcpy(_P)?$/.test(call.name) && second)
    return fill(machine, call, (at) => cellAt(binary('+', second, at), call.place).value)
  return undefined
}
