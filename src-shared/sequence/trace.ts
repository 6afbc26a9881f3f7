import type { Controller } from '../controllers/controller'
import type { Settings } from '../controllers/field'
import { RegisterFile, type Decoded } from '../controllers/register-file'
import type { Step } from './steps'

export interface BytePlace {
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

/** Runs steps through a chip's command decoder, from its reset state. */
export function trace(chip: Controller, steps: readonly Step[]): Trace {
  const registers = new RegisterFile(chip)
  const commands: TracedCommand[] = []
  const lastWrites = new Map<string, TracedCommand>()
  const before: Trace['before'] = []
  let places: BytePlace[] = []

  for (const [position, step] of steps.entries()) {
    before.push({ settings: registers.settings, pending: registers.pending })
    if (step.kind === 'reset') {
      registers.reset()
      lastWrites.clear()
      places = []
    }
    if (step.kind !== 'cmd') continue
    for (const [index, byte] of step.bytes.entries()) {
      places.push({ step: position, index })
      const decoded = registers.push(byte)
      if (!decoded) continue
      const traced = { ...decoded, places }
      places = []
      commands.push(traced)
      if (decoded.opcode?.command.group && !decoded.lockedOut)
        lastWrites.set(decoded.opcode.command.id, traced)
    }
  }
  before.push({ settings: registers.settings, pending: registers.pending })
  return { commands, lastWrites, settings: registers.settings, before }
}
