import { StudioError, type ImportChoice } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { SECTIONS, type PartialSequence, type Step } from '@shared/sequence/steps'
import type { ImportedSequence, ReadOptions } from '../format'
import { chooseEntry, entryChoices, namedInits } from './candidates'
import { functionEntry, type Entry } from './entry'
import { hintsOf } from './hints'
import type { Machine } from './interpreter/machine'
import { valueChoices } from './open-values'
import { drawRecipe, forEightBits, isOwnExport, withoutMeanings } from './panel/own-export'
import { sourceRecipe } from './panel/recipe'
import { OpenValue, offering, refusal, type Place } from './place'
import { sizeChoices } from './sizes'
import { loadParser } from './source/syntax'
import { Unit } from './unit'

const START: Place = { line: 1 }
const MOST_COMBINED = 24

function readOwnExport(unit: Unit, machine: Machine): ImportedSequence {
  const sequence: PartialSequence = { init: [], draw: drawRecipe(unit) }
  for (const section of SECTIONS) {
    const [definition] = machine.program.find(`oled_${section}`)
    if (definition) sequence[section] = withoutMeanings(functionEntry(definition).read(machine).init)
  }
  const isCharacter = machine.program.find('oled_command').length > 0
  return { sequence: isCharacter ? forEightBits(sequence) : sequence, assumptions: unit.assumptions.list() }
}

function requireCommands({ name, place }: Entry, init: Step[], isPasted: boolean): void {
  const kinds = new Set(init.map(({ kind }) => kind))
  if (kinds.has('cmd') || kinds.has('reg') || kinds.has('nibble')) return
  if (isPasted && init.some(({ kind }) => kind !== 'note' && kind !== 'delay')) return
  const hint =
    'Choose the init with --entry NAME, its branch with -D NAME=VALUE, or add its writer with --with FILE.'
  throw refusal(place, `No command is sent to the panel by ${name}.`, hint)
}

function readEntry(unit: Unit, machine: Machine, entry: Entry): ImportedSequence {
  const { size, draw, ...sections } = entry.read(machine)
  requireCommands(entry, sections.init, entry.name.includes(' '))
  unit.tellOpenNames()
  const assumptions = unit.assumptions.list()
  const isGraphic = sections.init.some((step) => step.kind === 'cmd' && step.bytes.includes(0xaf))
  const recipe = draw === undefined && isGraphic ? sourceRecipe(machine, sections.init) : (draw ?? null)
  const hints = {
    ...hintsOf(unit.text, entry.name, unit.macroNames(), (name) => unit.numberIfAny(name)),
    ...size,
  }
  return {
    sequence: { ...sections, draw: recipe },
    assumptions,
    ...(Object.keys(hints).length > 0 && { hints }),
  }
}

function choicesFor(unit: Unit, { symbol }: OpenValue): ImportChoice[] {
  const sizes = sizeChoices(symbol, (twin) => !unit.isDefined(twin) && unit.text.includes(twin))
  if (sizes.length > 0 || !unit.program) return sizes
  return valueChoices(unit.machine(unit.program), symbol, (macro) => unit.neighboursOf(macro))
}

function readUnit(unit: Unit, options: ReadOptions): ImportedSequence {
  const machine = unit.machine(unit.parse())
  if (isOwnExport(machine.program) && (options.entry ?? 'oled_init') === 'oled_init')
    return readOwnExport(unit, machine)
  const entry = chooseEntry(machine, options)
  try {
    return readEntry(unit, machine, entry)
  } catch (error) {
    const isStop = error instanceof StudioError && error.code === 'bad-input' && !(error instanceof OpenValue)
    if (!isStop || options.entry !== undefined) throw error
    // What stopped an outer init may have nothing to do with the panel.
    throw offering(error, entryChoices(namedInits(machine).filter(({ name }) => name !== entry.name)))
  }
}

type Attempt = (defines: ReadOptions['defines']) => ImportedSequence | StudioError

/** Settles the next open value too, while the list stays short, so that each choice has bytes to show. */
function combined(choices: ImportChoice[], attempt: Attempt): ImportChoice[] {
  const [first] = choices
  const outcome = first?.defines && attempt(first.defines)
  const next = outcome instanceof StudioError ? (outcome.choices ?? []) : []
  const isNew = ({ defines = {}, entry }: ImportChoice): boolean =>
    !entry && Object.keys(defines).every((name) => !Object.hasOwn(first?.defines ?? {}, name))
  if (next.length < 2 || choices.length * next.length > MOST_COMBINED || !next.every(isNew)) return choices
  const pairs = choices.flatMap(({ label, defines }) =>
    next.map((other) => ({ label: `${label}, ${other.label}`, defines: { ...defines, ...other.defines } })),
  )
  return combined(pairs, attempt)
}

export async function readC(text: string, options: ReadOptions): Promise<ImportedSequence> {
  if (text.length > LIMITS.sourceBytes) {
    const message = `The source is past the limit of ${LIMITS.sourceBytes / 2 ** 20} MB.`
    throw refusal(START, message, 'Keep the init and leave out the rest.', 'over-limit')
  }
  const parser = await loadParser()
  const attempt: Attempt = (defines) => {
    const unit = new Unit(parser, text, { ...options, defines: { ...options.defines, ...defines } })
    try {
      return readUnit(unit, options)
    } catch (error) {
      if (!(error instanceof StudioError)) throw error
      return error instanceof OpenValue ? offering(error, choicesFor(unit, error)) : error
    }
  }
  const outcome = attempt({})
  if (!(outcome instanceof StudioError)) return outcome
  throw offering(outcome, combined(outcome.choices ?? [], attempt))
}
