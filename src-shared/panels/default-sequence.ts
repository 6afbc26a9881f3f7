import { controllerOf } from '../controllers/registry'
import { StudioError } from '../errors'
import { regroupSequence } from '../sequence/regroup'
import { parseSteps } from '../sequence/steps-reader'
import { SECTIONS, type PartialSequence, type Sequence, type Step } from '../sequence/steps'
import type { Panel } from './schema'

/** Reads a sequence that a panel or project file holds. Its line numbers would mean nothing to the user. */
export function storedSequence(panel: Panel, lines: readonly string[]): Sequence {
  const sequence: Sequence = { sleep: [], wake: [], off: [], ...parseSteps(lines) }
  for (const section of SECTIONS) {
    requireSteps(panel, sequence[section])
    for (const step of sequence[section]) delete step.line
  }
  return regroupSequence(controllerOf(panel), sequence)
}

export function defaultSequence(panel: Panel): Sequence {
  return storedSequence(panel, panel.sequence)
}

/** A step that no chip of the panel's family can take is refused, with its line if it has one. */
export function requireSteps(panel: Panel, steps: readonly Step[]): void {
  const foreign = controllerOf(panel).takesNibbles ? undefined : steps.find(({ kind }) => kind === 'nibble')
  if (!foreign) return
  throw new StudioError(
    'bad-input',
    `${foreign.line ? `line ${foreign.line}: ` : ''}The ${panel.name} has no 4-bit bus, so it takes no nibble.`,
    'Choose a character panel, such as 1602a.',
  )
}

/** Takes the sections that a source lacks from `base`. */
export function completeSequence(panel: Panel, partial: PartialSequence, base: Sequence): Sequence {
  for (const section of SECTIONS) requireSteps(panel, partial[section] ?? [])
  return regroupSequence(controllerOf(panel), { ...base, ...partial })
}
