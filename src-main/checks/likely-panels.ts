import { controllerOf } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import { DEFAULT_VIDEO } from '@shared/micro/video'
import { completeSequence, defaultSequence } from '@shared/panels/default-sequence'
import type { Panel } from '@shared/panels/schema'
import type { Sequence } from '@shared/sequence/steps'
import { trace } from '@shared/sequence/trace'
import { counted } from '@shared/words'
import { DEFAULT_PANEL, builtInPanels } from '../files/built-in-panels'
import type { ImportedSequence } from '../formats/sequences/format'
import { diagnose } from './check'

export interface Likelihood {
  panel: Panel
  /** Whether a test pattern comes out right on it. */
  fits: boolean
  why: string
}

/** Past this the first steps stand for the whole, as the rest is mostly pictures. */
const STEPS_WEIGHED = 400
const PENALTY = {
  error: 10,
  foreign: 4,
  warning: 1,
  unlike: 0.05,
  named: -20,
  sized: -6,
  commonest: -0.5,
  common: -0.25,
} as const

function weigh(
  panel: Panel,
  sequence: Sequence,
  hints: ImportedSequence['hints'] = {},
): Likelihood & { penalty: number } {
  const chip = controllerOf(panel)
  const findings = diagnose({ panel, sequence, video: DEFAULT_VIDEO }).map(({ finding }) => finding)
  const errors = findings.filter(({ severity }) => severity === 'error')
  const { commands, settings } = trace(chip, sequence.init)
  const own = trace(chip, defaultSequence(panel).init).settings
  // Any byte is an instruction of the WS0010, but an init has little use for addresses.
  const strays = commands.filter(
    ({ opcode }) => !opcode || /gramAddress|ddramAddress/.test(opcode.command.id),
  ).length
  const foreign =
    sequence.init.some(({ kind }) => kind === 'data') && panel.family === 'character' ? 0 : strays
  const named = hints.controller?.toLowerCase().slice(0, 7)
  const isNamed = named !== undefined && panel.controller.startsWith(named)
  const isSized = hints.width === panel.width && hints.height === panel.height
  const penalty =
    PENALTY.error * errors.length +
    PENALTY.foreign * foreign +
    PENALTY.warning * findings.filter(({ severity }) => severity === 'warning').length +
    PENALTY.unlike * Object.keys(own).filter((id) => own[id] !== settings[id]).length +
    (panel.id === DEFAULT_PANEL ? PENALTY.commonest : panel.kind === 'module' ? PENALTY.common : 0) +
    PENALTY.named * Number(isNamed) +
    PENALTY.sized * Number(isSized)
  const reasons = [
    isNamed && `the source names the ${chip.name}`,
    isSized && `the source gives ${panel.width}x${panel.height}`,
    foreign
      ? `${counted(foreign, 'byte')} would be foreign to the ${chip.name}`
      : `the ${chip.name} knows every command`,
    errors.length
      ? `the glass would be wrong (${[...new Set(errors.map(({ rule }) => rule))].join(', ')})`
      : 'the glass would be right',
  ]
  return { panel, fits: !errors.length, why: reasons.filter(Boolean).join('; '), penalty }
}

/** The built-in panels that can take the sequence at all, the likeliest first. */
export function likelyPanels(
  { sequence, hints }: Pick<ImportedSequence, 'sequence' | 'hints'>,
  among = builtInPanels(),
): Likelihood[] {
  const opening = { init: sequence.init.slice(0, STEPS_WEIGHED), draw: sequence.draw }
  const weighed = among.flatMap((panel) => {
    try {
      return [weigh(panel, completeSequence(panel, opening, defaultSequence(panel)), hints)]
    } catch (error) {
      if (error instanceof StudioError) return []
      throw error
    }
  })
  return weighed.sort((a, b) => a.penalty - b.penalty)
}
