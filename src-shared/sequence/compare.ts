import { formatValue } from '../controllers/field'
import { controllerOf } from '../controllers/registry'
import { recipeOf } from '../panels/recipe'
import type { Panel } from '../panels/schema'
import { describeRecipe } from './explain'
import type { Sequence } from './steps'
import { trace } from './trace'

export interface Side {
  /** The raw value of a field. The draw recipe has none. */
  value: number | null
  text: string
  /** False where the sequence leaves it at its reset value, or at the panel's own recipe. */
  stated: boolean
}

export interface Difference {
  id: string
  label: string
  a: Side
  b: Side
}

/** The settings that two inits end with, where those differ. How they get there does not count. */
export function differences(panel: Panel, first: Sequence, second: Sequence): Difference[] {
  const chip = controllerOf(panel)
  const [traceA, traceB] = [trace(chip, first.init), trace(chip, second.init)]
  const rows = [...chip.settings.values()].map(({ field, command }): Difference => {
    const side = ({ settings, lastWrites }: typeof traceA): Side => {
      const value = settings[field.id] ?? 0
      return { value, text: formatValue(field, value), stated: lastWrites.has(command.id) }
    }
    return { id: field.id, label: field.label, a: side(traceA), b: side(traceB) }
  })
  if (panel.family === 'graphic') {
    const side = (sequence: Sequence): Side => ({
      value: null,
      text: describeRecipe(recipeOf(panel, sequence)),
      stated: sequence.draw !== null,
    })
    rows.push({ id: 'draw', label: 'Frames are written', a: side(first), b: side(second) })
  }
  return rows.filter(({ a, b }) => a.value !== b.value || a.text !== b.text)
}
