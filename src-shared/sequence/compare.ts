import type { Controller } from '../controllers/controller'
import { formatValue } from '../controllers/field'
import { RegisterMap } from '../controllers/register-map'
import { controllerOf } from '../controllers/registry'
import { hexLiteral, hexWord } from '../hex'
import { dsiWriteOf, isDsiRegister } from '../micro/dsi'
import { recipeOf } from '../panels/recipe'
import type { Panel } from '../panels/schema'
import { describeRecipe } from './explain'
import type { Sequence, Step } from './steps'
import { trace } from './trace'

export interface Side {
  /** The raw value of a field. The other rows have none. */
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

/** What a microdisplay's init leaves in the registers that hold no setting, and in its MIPI receiver. */
function plainValues(chip: Controller, steps: readonly Step[]): Map<string, number> {
  const [map, values] = [new RegisterMap(chip), new Map<string, number>()]
  for (const step of steps.slice(steps.findLastIndex(({ kind }) => kind === 'reset') + 1)) {
    if (step.kind !== 'reg') continue
    const dsi = dsiWriteOf(step, map)
    if (dsi) values.set(`DSI register ${hexWord(dsi.address)}`, dsi.value)
    else if (!chip.registers.get(step.address)?.group && !isDsiRegister(step.address))
      values.set(`Register ${hexWord(step.address)}`, step.value)
    map.write(step.address, step.value)
  }
  return values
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
  const [plainA, plainB] = [plainValues(chip, first.init), plainValues(chip, second.init)]
  for (const label of new Set([...plainA.keys(), ...plainB.keys()])) {
    const side = (value: number | undefined): Side => ({
      value: null,
      text: value === undefined ? 'not written' : hexLiteral(value),
      stated: true,
    })
    rows.push({ id: label, label, a: side(plainA.get(label)), b: side(plainB.get(label)) })
  }
  return rows.filter(({ a, b }) => a.value !== b.value || a.text !== b.text)
}
