import { readValues } from './command'
import type { Controller, Opcode } from './controller'
import type { Settings } from './field'

export interface Decoded {
  bytes: number[]
  /** Absent for a byte that this chip does not define, which it drops. */
  opcode?: Opcode
  values: Settings
  /** The chip was locked, so the command had no effect. */
  lockedOut: boolean
}

// A long sequence repeats a few commands, and the checks run it many times, so their values are shared.
const MOST_KNOWN = 2000
const meanings = new WeakMap<Opcode, Map<string, Settings>>()

function valuesOf(opcode: Opcode, bytes: readonly number[]): Settings {
  const known = meanings.get(opcode) ?? new Map<string, Settings>()
  const key = String.fromCharCode(...bytes)
  const found = known.get(key)
  if (found) return found
  const values = readValues(opcode.form, bytes)
  if (known.size < MOST_KNOWN) meanings.set(opcode, known.set(key, values))
  return values
}

function settingsAfter(settings: Settings, values: Settings): Settings {
  let changed: Record<string, number> | undefined
  for (const id in values)
    if (settings[id] !== values[id]) (changed ??= { ...settings })[id] = values[id] ?? 0
  return changed ?? settings
}

/** The command decoder and the settings of a chip: all of it but RAM and time. */
export class RegisterFile {
  settings: Settings
  /** A command that still waits for arguments. It survives a STOP and a chip deselect. */
  pending: number[] = []

  constructor(readonly chip: Controller) {
    this.settings = chip.resetSettings
  }

  reset(): void {
    this.settings = this.chip.resetSettings
    this.pending = []
  }

  /** Takes one command byte, and returns the command that it completes, if any. */
  push(byte: number): Decoded | undefined {
    const bytes = this.pending.concat(byte)
    const opcode = this.chip.opcodes[bytes[0] ?? byte]
    if (opcode && bytes.length < opcode.form.template.length) {
      this.pending = bytes
      return undefined
    }
    this.pending = []
    if (!opcode) return { bytes, values: {}, lockedOut: false }

    const values = valuesOf(opcode, bytes)
    const lockedOut = this.settings.lock === 1 && opcode.command.id !== 'lock'
    if (opcode.command.group && !lockedOut) this.settings = settingsAfter(this.settings, values)
    return { bytes, opcode, values, lockedOut }
  }
}
