import type { Controller } from '@shared/controllers/controller'
import { explainSteps } from '@shared/sequence/explain'
import type { Step } from '@shared/sequence/steps'
import { INDENT, ascii, byteList, comment, withComment } from './syntax'

const BYTES_PER_LINE = 16
const WRITERS = { cmd: 'commands', data: 'data' } as const

function call(step: Step, clearName: string | undefined): string {
  switch (step.kind) {
    case 'delay':
      return step.micros % 1000 ? `oled_delay_us(${step.micros});` : `oled_delay_ms(${step.micros / 1000});`
    case 'supply':
      return `oled_set_supply(${Number(step.on)});`
    case 'reset':
      return 'oled_pulse_reset();'
    default:
      return `${clearName}();`
  }
}

function arrayLines(bytes: readonly number[], remark: string | undefined): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_LINE) }, (_, line) => {
    const code = `${byteList(bytes.slice(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE))},`
    return INDENT + withComment(code, line === 0 ? remark : undefined)
  })
}

/** Neighbouring commands share an array. Our words go in brackets, so that an import can tell them from the user's. */
export function sectionBody(
  chip: Controller,
  steps: readonly Step[],
  clearNames: ReadonlyMap<number, string>,
): string[] {
  const meanings = explainSteps(chip, steps)
  const lines: string[] = []
  const counts = { cmd: 0, data: 0 }
  let open: 'cmd' | 'data' | undefined

  const close = (): void => {
    if (!open) return
    const name = `${WRITERS[open]}_${counts[open]}`
    lines.push('};', `oled_write_${WRITERS[open]}(${name}, sizeof ${name});`)
    open = undefined
  }
  for (const [index, step] of steps.entries()) {
    if (step.kind === 'note') lines.push((open ? INDENT : '') + comment(step.comment ?? ''))
    else if (step.kind === 'cmd' || step.kind === 'data') {
      if (open !== step.kind) {
        close()
        open = step.kind
        lines.push(`static const uint8_t ${WRITERS[open]}_${++counts[open]}[] = {`)
      }
      const remark = `[${ascii(meanings[index] ?? '')}] ${step.comment ?? ''}`.trim()
      for (const line of arrayLines(step.bytes, remark)) lines.push(line)
    } else {
      close()
      lines.push(withComment(call(step, clearNames.get(index)), step.comment))
    }
  }
  close()
  return lines
}
