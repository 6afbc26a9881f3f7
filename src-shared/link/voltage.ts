import type { Panel } from '../panels/schema'
import type { Adapter } from './adapter'
import { SUPPLY_ORDER } from './micro-wiring'

/** Every panel datasheet puts the lowest 1 at this share of the logic supply. */
const HIGH_THRESHOLD = 0.8

export interface VoltageMismatch {
  level: 'too high' | 'too low'
  message: string
  hint: string
}

export function voltageMismatch({ name, volts }: Adapter, panel: Panel): VoltageMismatch | undefined {
  const { least, usual, most } = panel.logic
  if (volts > most) {
    const module = panel.kind === 'module' ? ', unless the module has its own' : ''
    const micro =
      panel.family === 'micro' ? `, or use a bridge with ${usual} V I/O. ${SUPPLY_ORDER}` : undefined
    return {
      level: 'too high',
      message: `The ${name} drives ${volts} V, and the logic of the ${panel.name} takes ${most} V at most.`,
      hint: `Put a level shifter between them${micro ?? `${module}.`}`,
    }
  }
  const threshold = Number((HIGH_THRESHOLD * usual).toFixed(2))
  if (volts >= threshold) return undefined
  return {
    level: 'too low',
    message: `The ${name} drives ${volts} V, and the ${panel.name} needs ${threshold} V for a 1 if it runs on ${usual} V.`,
    hint: `${volts >= least ? `Power the panel from ${volts} V instead, or put` : 'Put'} a level shifter between them.`,
  }
}
