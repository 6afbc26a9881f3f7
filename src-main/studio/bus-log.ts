import { BoundedList } from '@shared/bounded-list'
import type { LogRow } from '@shared/contract/state'
import { hexBytes } from '@shared/hex'
import { LIMITS } from '@shared/limits'
import { hasBytes, type BusStep } from '@shared/sequence/steps'
import { stepCode } from '@shared/sequence/steps-writer'

const BYTES_SHOWN = 12

export type Transfer = Pick<LogRow, 'kind' | 'bytes' | 'meaning'>

export function transferOf(step: BusStep, meaning: string): Transfer {
  const bytes = hasBytes(step) ? step.bytes : []
  const shown = hexBytes(bytes.slice(0, BYTES_SHOWN)) + (bytes.length > BYTES_SHOWN ? ' …' : '')
  return {
    kind: step.kind,
    bytes:
      step.kind === 'nibble' || step.kind === 'reg'
        ? stepCode(step).replace(/^(reg|nibble \w+) /, '')
        : shown,
    meaning: meaning + (step.comment ? ` (${step.comment})` : ''),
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
