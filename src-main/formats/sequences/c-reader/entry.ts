import { quoted } from '@shared/sequence/steps-reader'
import { alternatives } from '@shared/words'
import type { ReadOptions } from '../format'
import { runFunction } from './interpreter/calls'
import type { Machine } from './interpreter/machine'
import { findDeclarator, nameOf, type Definition } from './interpreter/program'
import { executeAll } from './interpreter/statements'
import { integer, open } from './interpreter/values'
import { cellNamed } from './interpreter/variables'
import { isInitName, maySendBytes } from './panel/names'
import { payloadOf } from './panel/payload'
import { refusal, type Place } from './place'
import { part, unreadable } from './source/syntax'

/** Something in a source that could be its init. */
export interface Entry {
  name: string
  place: Place
  run(): void
}

const MOST_LISTED = 6

function listed(entries: Entry[]): string {
  const names = entries.slice(0, MOST_LISTED).map(({ name }) => name)
  return alternatives(entries.length > MOST_LISTED ? [...names, 'others'] : names)
}

export function functionEntry(machine: Machine, definition: Definition): Entry {
  // A default value is only one of those that a caller may pass, so every parameter starts open.
  const values = definition.parameters.map((parameter) => open(nameOf(part(parameter, 'declarator'))))
  return {
    name: definition.fullName,
    place: definition.node.place,
    run: () => void runFunction(machine, definition, values),
  }
}

function arrayEntries(machine: Machine): Entry[] {
  return [...machine.program.variables]
    .filter(
      ([, { declarator }]) => part(declarator, 'value') && findDeclarator(declarator, 'array_declarator'),
    )
    .map(([name, { declarator }]) => {
      const { place } = declarator
      const run = (): void => {
        const array = cellNamed(machine, machine.globals, name).value
        if (array.kind !== 'pointer') throw machine.unsettled(name, array, place)
        const isText = part(declarator, 'value')?.type !== 'initializer_list'
        if (array.cells.some(({ value, isArray }) => isArray || (value.kind === 'open' && value.members)))
          throw refusal(place, `${name} is not a flat list of bytes.`, 'Add the function that sends it.')
        const length = integer(array.cells.length - Number(isText))
        machine.recorder.bytes('cmd', payloadOf(machine, [array, length], place), { line: place.line })
        machine.assume(
          place,
          `Every byte of ${name} was taken as a command byte, with no lengths or delays among them.`,
        )
      }
      return { name, place, run }
    })
}

function pastedStatements(machine: Machine): Entry | undefined {
  const { statements } = machine.program
  const first = statements.find((node) => node.type.endsWith('_statement') && machine.reach.actsOnPanel(node))
  const run = (): void => void executeAll(machine, machine.globals, statements)
  return first && { name: 'the statements outside any function', place: first.place, run }
}

/** The functions that could be the init, the likeliest first. */
function initFunctions(machine: Machine): Entry[] {
  const { program, reach } = machine
  const writes = new Map(
    program.functions.map((definition) => [definition, reach.writesFrom(definition.body)]),
  )
  const senders = program.functions.filter((definition) => writes.get(definition))
  const named = senders.filter(({ name }) => isInitName(name) && name !== 'setup')
  const candidates = named.length > 0 ? named : senders.filter(({ name }) => !maySendBytes(name))
  const helpers = new Set(
    candidates.flatMap(({ body }) => [...reach.functionsFrom(body)].filter((called) => called.body !== body)),
  )
  const outermost = candidates.filter((definition) => !helpers.has(definition))
  return (outermost.length > 0 ? outermost : candidates)
    .sort((a, b) => (writes.get(b) ?? 0) - (writes.get(a) ?? 0))
    .map((definition) => functionEntry(machine, definition))
}

function namedEntry(machine: Machine, name: string): Entry {
  const [definition, rival] = machine.program.find(name.replace('.', '::'))
  if (definition && rival)
    machine.assume(definition.node.place, `${name} is defined more than once. The first was read.`)
  if (definition) return functionEntry(machine, definition)
  const array = arrayEntries(machine).find((entry) => entry.name === name)
  if (array) return array
  const offered = listed([...initFunctions(machine), ...arrayEntries(machine)])
  const hint = offered ? `Pass --entry with ${offered}.` : 'Leave out --entry.'
  throw refusal({ line: 1 }, `There is no function or array named ${quoted(name)}.`, hint)
}

function nothingFound(machine: Machine): Error {
  const { functions, statements } = machine.program
  const broken = [...statements, ...functions.map(({ node }) => node)].find(({ fault }) => fault)
  if (broken) return unreadable(broken)
  return refusal(
    (functions.find(({ name }) => isInitName(name))?.node ?? statements[0])?.place ?? { line: 1 },
    'No call that writes to the panel, and no array of bytes, was found.',
    'Name the init with --entry NAME, add its writer with --with FILE, or rename that as Write_Command.',
  )
}

export function chooseEntry(machine: Machine, { entry: name, namedArraysOnly }: ReadOptions): Entry {
  if (name !== undefined) return namedEntry(machine, name)
  const pasted = pastedStatements(machine)
  let entries = pasted ? [pasted] : initFunctions(machine)
  const arrays = arrayEntries(machine)
  const initArrays = arrays.filter((entry) => isInitName(entry.name))
  if (entries.length === 0) {
    // An init that did not parse must not be passed over for a font table.
    const hasInit = machine.program.functions.some((definition) => isInitName(definition.name))
    if (machine.program.statements.some(({ fault }) => fault)) throw nothingFound(machine)
    entries = initArrays.length > 0 || hasInit || namedArraysOnly ? initArrays : arrays
  }
  const [chosen, ...rivals] = entries
  if (!chosen) throw nothingFound(machine)
  if (rivals.length > 0)
    machine.assume(
      chosen.place,
      `${chosen.name} was taken as the init, not ${listed(rivals)}. Choose with --entry.`,
    )
  return chosen
}
