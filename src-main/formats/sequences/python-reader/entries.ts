// Starts a class, a function or a table as its user would, and asks it for a frame.

import type { DrawRecipe, PartialSequence } from '@shared/sequence/steps'
import { isInitName } from '../c-reader/panel/names'
import { otherSections } from '../script/own-export'
import { recipeFrom } from '../script/recipe'
import { isRecoverable, sideNamed } from '../script/run'
import { call } from './calls'
import { sendRecords } from './libraries'
import { givenValue } from './literals'
import type { Machine } from './machine'
import { attribute, inherited } from './members'
import { is, isWiring, numberIn, numeric, unknown } from './values'
import type { Arguments, Callable, Class, Instance, Items, Value } from './values'

const FRAME_WRITERS = [
  'show',
  'display',
  'present',
  'draw',
  'flush',
  'refresh',
  'update',
  'ShowImage',
  'draw_screen',
]
const MOST_RECORD_ARGUMENTS = 8
const FRAME_BYTES = 1024

function shown(value: Value): string | undefined {
  return typeof value === 'boolean' ? (value ? 'True' : 'False') : numberIn(value)?.toString()
}

/** Gives each parameter its value from `-D`, the panel or its default, and leaves the rest open. */
function openArguments(machine: Machine, callee: Callable, isBound: boolean): Arguments {
  const named = new Map<string, Value>()
  const defaults: string[] = []
  machine.line = Math.max(1, callee.body.line - 1)
  for (const { name, gathers, fallback } of callee.parameters.slice(Number(isBound))) {
    if (gathers === 'named') {
      const keys = ['width', 'height', ...Object.keys(machine.script.options.defines)]
      const isOwn = (key: string): boolean => callee.parameters.some((each) => each.name === key)
      for (const key of keys)
        if (!isOwn(key) && (/^(width|height)$/.test(key) || callee.body.text.includes(key)))
          named.set(key, machine.open(key))
    } else if (!gathers) {
      const given = sideNamed(name) ? machine.given(name) : machine.defined(name)
      if (given !== undefined) named.set(name, givenValue(given))
      else if (fallback === undefined || (fallback === null && isWiring(name)))
        named.set(name, machine.open(name))
      else if (shown(fallback) && !isWiring(name) && !/addr|port|rate|freq/i.test(name))
        defaults.push(`${name}=${shown(fallback)}`)
    }
  }
  if (defaults.length)
    machine.assume(`The defaults of ${callee.name} are taken: ${defaults.join(', ')}. Change any with -D.`)
  return { positional: [], named }
}

export function start(machine: Machine, callee: Callable): void {
  call(machine, callee, openArguments(machine, callee, callee.self !== undefined))
}

export function construct(machine: Machine, made: Class): Instance {
  const instance: Instance = { type: 'instance', of: made, members: new Map() }
  const constructor = inherited(made.lineage, '__init__')
  if (is(constructor, 'function')) start(machine, { ...constructor, self: instance })
  return instance
}

/** The methods that a user may have to call after the constructor. */
export function initMethods({ lineage }: Class): string[] {
  const names = lineage.flatMap(({ members }) =>
    [...members].flatMap(([name, member]) => (is(member, 'function') ? [name] : [])),
  )
  return [...new Set(names)].filter(
    (name) => name !== '__init__' && isInitName(name) && !/deinit/i.test(name),
  )
}

function isRecords(machine: Machine, table: Items): boolean {
  const bytes = machine.bytes(table).map(({ value }) => value)
  let at = 0
  while (at + 1 < bytes.length && ((bytes[at + 1] ?? 0) & 0x7f) <= MOST_RECORD_ARGUMENTS) {
    const flags = bytes[at + 1] ?? 0
    at += 2 + (flags & 0x7f) + (flags >> 7)
  }
  return at >= bytes.length - 1 && bytes.length > 4
}

export function sendTable(machine: Machine, name: string, table: Items): void {
  const pairs = table.items.filter((row) => is(row, 'tuple') || is(row, 'list'))
  if (
    pairs.length === table.items.length &&
    pairs.every(({ items }) => items.length === 2) &&
    pairs.some(({ items }) => machine.number(items[0]) > 0xff)
  ) {
    for (const { items } of pairs) {
      const address = machine.number(items[0])
      if (!Number.isInteger(address) || address >>> 16)
        throw machine.refusal(`${address} is not a register's address.`, 'Use 0x0000 to 0xFFFF.')
      for (const byte of machine.bytes(items[1])) machine.recorder.add({ kind: 'reg', address, ...byte })
    }
    return
  }
  const bytes = machine.bytes(table)
  const asRecords = table.type === 'bytes' && isRecords(machine, table)
  machine.assume(
    `${name} is taken as ${asRecords ? "displayio's records" : 'command bytes'}, with no code to say how it is sent.`,
    bytes[0]?.line,
  )
  if (asRecords) sendRecords(machine, bytes)
  else machine.recorder.bytes('cmd', bytes)
}

function frameArguments(callee: Callable): Arguments {
  const named = new Map<string, Value>()
  for (const { name, gathers, fallback } of callee.parameters.slice(Number(callee.self !== undefined))) {
    if (/full|force/i.test(name)) named.set(name, true)
    else if (gathers || fallback !== undefined) continue
    else if (/frame|buf|data/i.test(name))
      named.set(name, { type: 'bytes', items: Array.from<Value>({ length: FRAME_BYTES }).fill(numeric(0)) })
    else named.set(name, unknown(name))
  }
  return { positional: [], named }
}

/** Runs the frame writer of an object or of the module, and takes back what it sent. */
function drawRecipe(machine: Machine, owner?: Instance): DrawRecipe | null {
  if (machine.libraryRecipe) return machine.libraryRecipe
  const { events } = machine.recorder
  for (const name of FRAME_WRITERS) {
    const found = owner ? inherited(owner.of.lineage, name) : machine.globals.members.get(name)
    const callee =
      owner && is(found, 'function') && !found.decorators.includes('property')
        ? attribute(machine, owner, name)
        : found
    if (!is(callee, 'function')) continue
    const mark = events.length
    try {
      machine.quietly(() => call(machine, callee, frameArguments(callee)))
    } catch (error) {
      // The addresses come first, so a writer that fails on its picture has shown them by then.
      if (!isRecoverable(error)) throw error
    }
    const frame = events.splice(mark)
    const recipe = recipeFrom(events, frame)
    if (recipe) return recipe
  }
  return null
}

/** What an object or the module shows beside its init. */
export function besideInit(machine: Machine, owner?: Instance): Omit<PartialSequence, 'init'> {
  const sections = otherSections(machine, (name) => {
    const routine = owner ? attribute(machine, owner, name) : machine.globals.members.get(name)
    if (is(routine, 'function')) start(machine, routine)
    return is(routine, 'function')
  })
  return { ...sections, draw: drawRecipe(machine, owner) }
}
