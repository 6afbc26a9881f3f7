import { controllerOf } from '../controllers/registry'
import { regroupSequence } from '../sequence/regroup'
import { parseSteps } from '../sequence/steps-reader'
import { SECTIONS, type PartialSequence, type Sequence } from '../sequence/steps'
import type { Panel } from './schema'

/** Reads a sequence that a panel or project file holds. Its line numbers would mean nothing to the user. */
export function storedSequence(panel: Panel, lines: readonly string[]): Sequence {
  const sequence: Sequence = { sleep: [], wake: [], off: [], ...parseSteps(lines) }
  for (const section of SECTIONS) for (const step of sequence[section]) delete step.line
  return regroupSequence(controllerOf(panel), sequence)
}

export function defaultSequence(panel: Panel): Sequence {
  return storedSequence(panel, panel.sequence)
}

/** Takes the sections that a source lacks from `base`. */
export function completeSequence(panel: Panel, partial: PartialSequence, base: Sequence): Sequence {
  return regroupSequence(controllerOf(panel), { ...base, ...partial })
}
