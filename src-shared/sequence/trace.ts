import type { Controller } from '../controllers/controller'
import type { Settings } from '../controllers/field'
import { NibblePhase } from '../controllers/nibble-phase'
import { RegisterFile, type Decoded } from '../controllers/register-file'
import { RegisterMap } from '../controllers/register-map'
import { isLiteral, strobesOf } from './nibbles'
import type { Step } from './steps'

interface BytePlace {
  step: number
  index: number
}

export interface TracedCommand extends Decoded {
  /** Where each byte stands. A delay or data may come between an opcode and its arguments. */
  places: BytePlace[]
}

export interface Trace {
  commands: TracedCommand[]
  /** For each setting command, the write that the chip ends up with. */
  lastWrites: ReadonlyMap<string, TracedCommand>
  settings: Settings
  /** For each step, and once more for the end: the chip's state before it. */
  before: { settings: Settings; pending: readonly number[] }[]
}

function traceRegisters(chip: Controller, steps: readonly Step[]): Trace {
  const map = new RegisterMap(chip)
  const commands: TracedCommand[] = []
  const lastWrites = new Map<string, TracedCommand>()
  const before: Trace['before'] = [{ settings: map.settings, pending: [] }]
  for (const [position, step] of steps.entries()) {
    if (step.kind === 'reset') {
      map.reset()
      lastWrites.clear()
    } else if (step.kind === 'reg') {
      const traced = { ...map.write(step.address, step.value), places: [{ step: position, index: 0 }] }
      commands.push(traced)
      if (traced.opcode?.command.group) lastWrites.set(traced.opcode.command.id, traced)
    }
    before.push({ settings: map.settings, pending: [] })
  }
  return { commands, lastWrites, settings: map.settings, before }
}

function traceCommands(chip: Controller, steps: readonly Step[]): Trace {
  const registers = new RegisterFile(chip)
  const commands: TracedCommand[] = []
  const lastWrites = new Map<string, TracedCommand>()
  const before: Trace['before'] = []
  let places: BytePlace[] = []
  const literal = chip.takesNibbles && isLiteral(steps)
  let phase = new NibblePhase()

  function push(byte: number): void {
    const decoded = registers.push(byte)
    if (!decoded) return
    const { bytes, opcode, values, lockedOut } = decoded
    const traced = { bytes, opcode, values, lockedOut, places: [...places] }
    places = []
    commands.push(traced)
    if (opcode?.command.group && !lockedOut) lastWrites.set(opcode.command.id, traced)
  }

  for (const [position, step] of steps.entries()) {
    before.push({ settings: registers.settings, pending: registers.pending })
    if (step.kind === 'reset') {
      registers.reset()
      phase = new NibblePhase()
      lastWrites.clear()
      places = []
    }
    if (!literal) {
      if (step.kind !== 'cmd') continue
      for (const [index, byte] of step.bytes.entries()) {
        places.push({ step: position, index })
        push(byte)
      }
      continue
    }
    for (const [index, { isData, lines }] of strobesOf(step, true).entries()) {
      const byte = phase.strobe(isData, lines, registers.settings.eightBits === 1)
      if (places.at(-1)?.step !== position) places.push({ step: position, index: index >> 1 })
      if (byte === undefined) places = places.slice(-1)
      else if (isData) places = []
      else push(byte)
    }
  }
  before.push({ settings: registers.settings, pending: registers.pending })
  return { commands, lastWrites, settings: registers.settings, before }
}

/** One edit asks about the same few lists of steps many times, and steps are never changed in place. */
const RECENT = 4
let recent: { chip: Controller; steps: readonly Step[]; trace: Trace }[] = []

/** Runs steps through a chip's command decoder, from its reset state. */
export function trace(chip: Controller, steps: readonly Step[]): Trace {
  const known = recent.find((entry) => entry.steps === steps && entry.chip === chip)
  if (known) return known.trace
  const result = (chip.registers.size ? traceRegisters : traceCommands)(chip, steps)
  recent = [{ chip, steps, trace: result }, ...recent].slice(0, RECENT)
  return result
}
