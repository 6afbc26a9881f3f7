import { encode, readValues, type Command } from './command'
import type { Controller } from './controller'
import type { Settings } from './field'
import type { Decoded } from './register-file'

/** The registers and settings of a chip that is written by address. */
export class RegisterMap {
  /** What has taken effect. A latched value that is held is in its registers, but not here. */
  settings: Settings
  readonly written = new Map<number, number>()

  constructor(readonly chip: Controller) {
    this.settings = chip.resetSettings
  }

  reset(): void {
    this.settings = this.chip.resetSettings
    this.written.clear()
  }

  /** What was written, or else the reset value. A register with no known one gives 0. */
  valueAt(address: number): number {
    const command = this.chip.registers.get(address)
    const atReset = (): number | undefined =>
      command?.group ? encode(command, this.chip.resetSettings)[command.registers?.indexOf(address) ?? 0] : 0
    return this.written.get(address) ?? atReset() ?? 0
  }

  bytesOf({ registers = [] }: Command): number[] {
    return registers.map((address) => this.valueAt(address))
  }

  /** The result's bytes and values are those of the whole command, as its registers now stand. */
  write(address: number, value: number): Decoded {
    this.written.set(address, value)
    const command = this.chip.registers.get(address)
    const form = command?.forms[0]
    if (!command || !form) return { bytes: [value], values: {}, lockedOut: false }
    if (command.group && !command.latched) this.apply(command)
    if (this.settings.update && (command.latched || command.id === 'update'))
      for (const each of this.chip.commands) if (each.latched) this.apply(each)
    const bytes = this.bytesOf(command)
    return { bytes, opcode: { command, form }, values: readValues(form, bytes), lockedOut: false }
  }

  private apply(command: Command): void {
    const [form] = command.forms
    if (form) this.settings = { ...this.settings, ...readValues(form, this.bytesOf(command)) }
  }
}
