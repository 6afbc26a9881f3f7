import { BoundedList } from '@shared/bounded-list'
import type { LogRow } from '@shared/contract/state'
import { describeCommand, describePending } from '@shared/controllers/describe'
import { hexBytes } from '@shared/hex'
import { LIMITS } from '@shared/limits'
import { describeStep } from '@shared/sequence/explain'
import { hasBytes, type BusStep } from '@shared/sequence/steps'
import type { GraphicEmulator } from '../emulators/graphic/emulator'

const BYTES_SHOWN = 12
const POINTER_COMMANDS = ['page', 'columnLow', 'columnHigh']

export type Transfer = Pick<LogRow, 'kind' | 'bytes' | 'meaning'>

/** Feeds a step to a chip, and says what it meant to that chip. */
export function takeAndDescribe(emulator: GraphicEmulator, step: BusStep): Transfer {
  const { page, column } = emulator.pointer
  const commands = emulator.take(step)
  const onlyPoints =
    commands.length > 1 &&
    commands.every(
      ({ opcode, lockedOut }) => !lockedOut && POINTER_COMMANDS.includes(opcode?.command.id ?? ''),
    )
  const meanings = onlyPoints
    ? [`Point to page ${emulator.pointer.page}, column ${emulator.pointer.column}`]
    : commands.map((decoded) => describeCommand(emulator.chip, decoded))
  if (step.kind === 'data') meanings.push(`${describeStep(step)}, from page ${page}, column ${column}`)
  else if (step.kind !== 'cmd') meanings.push(describeStep(step))
  else if (emulator.pending.length) meanings.push(describePending(emulator.chip, emulator.pending))

  const bytes = hasBytes(step) ? step.bytes : []
  return {
    kind: step.kind,
    bytes: hexBytes(bytes.slice(0, BYTES_SHOWN)) + (bytes.length > BYTES_SHOWN ? ' …' : ''),
    meaning: [...new Set(meanings)].join('; ') + (step.comment ? ` (${step.comment})` : ''),
  }
}

/** The newest transfers, in constant memory. */
export class BusLog {
  private readonly rows = new BoundedList<LogRow>(LIMITS.logRows)
  private readonly unreported = new BoundedList<LogRow>(LIMITS.logRows)
  private nextId = 0

  add(transfer: Transfer, micros: number, fate: LogRow['fate']): void {
    const row = { id: this.nextId++, micros: Math.round(micros), ...transfer, fate }
    this.rows.push(row)
    this.unreported.push(row)
  }

  all(): LogRow[] {
    return this.rows.toArray()
  }

  /** The rows added since the last call. */
  takeNew(): LogRow[] {
    const rows = this.unreported.toArray()
    this.unreported.clear()
    return rows
  }

  clear(): void {
    this.rows.clear()
    this.unreported.clear()
  }
}
