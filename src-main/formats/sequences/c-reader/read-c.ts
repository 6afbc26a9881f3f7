import { LIMITS } from '@shared/limits'
import { SECTIONS, type PartialSequence } from '@shared/sequence/steps'
import type { ImportedSequence, ReadOptions } from '../format'
import { chooseEntry, functionEntry } from './entry'
import { evaluate } from './interpreter/expressions'
import { Machine, type Surroundings } from './interpreter/machine'
import { Program } from './interpreter/program'
import { drawRecipe, isOwnExport, withoutMeanings, type MacroValues } from './panel/own-export'
import { Assumptions, Budget, refusal, type Place } from './place'
import { withoutDialect } from './source/dialects'
import { Preprocessor } from './source/preprocessor'
import { loadParser, parse, parseExpression, type Syntax } from './source/syntax'
import type { Token } from './source/tokens'

const START: Place = { line: 1 }
const MOST_OPEN_NAMES = 8
/** What starting the parser on one small expression costs, in evaluation steps. */
const STEPS_PER_PARSE = 200

function readOwnExport(machine: Machine, macros: MacroValues): PartialSequence {
  const sequence: PartialSequence = { init: [], draw: drawRecipe(macros) }
  for (const section of SECTIONS) {
    const [definition] = machine.program.find(`oled_${section}`)
    if (!definition) continue
    functionEntry(machine, definition).run()
    sequence[section] = withoutMeanings(machine.recorder.finish())
  }
  return sequence
}

function readEntry(machine: Machine, options: ReadOptions): PartialSequence {
  const entry = chooseEntry(machine, options)
  entry.run()
  if (machine.recorder.transaction?.length)
    throw refusal(
      entry.place,
      'An I²C transaction is started and never stopped.',
      'Add the rest of the code.',
    )
  const init = machine.recorder.finish()
  if (init.some(({ kind }) => kind !== 'note' && kind !== 'delay')) return { init, draw: null }
  const hint =
    'Choose the init with --entry NAME, its branch with -D NAME=VALUE, or add its writer with --with FILE.'
  throw refusal(entry.place, `Nothing is sent to the panel by ${entry.name}.`, hint)
}

function tellOpenNames({ openNames }: Preprocessor, assumptions: Assumptions): void {
  const [place] = openNames.values()
  // The source's own conditions matter more than those of its headers.
  const names = [...openNames]
    .sort(([, a], [, b]) => Number(!!a.header) - Number(!!b.header))
    .map(([name]) => name)
  const more = names.length > MOST_OPEN_NAMES ? ` and ${names.length - MOST_OPEN_NAMES} more` : ''
  const list = names.slice(0, MOST_OPEN_NAMES).join(', ') + more
  if (place) assumptions.add(place, `Taken as not defined: ${list}. Define any with -D.`)
}

export async function readC(text: string, options: ReadOptions): Promise<ImportedSequence> {
  if (text.length > LIMITS.sourceBytes) {
    const message = `The source is past the limit of ${LIMITS.sourceBytes / 2 ** 20} MB.`
    throw refusal(START, message, 'Keep the init and leave out the rest.', 'over-limit')
  }
  const parser = await loadParser()
  const budget = new Budget()
  const assumptions = new Assumptions()

  const expression = (tokens: Token[], place: Place): Syntax => {
    budget.spend(place, STEPS_PER_PARSE)
    return parseExpression(parser, tokens, place, budget)
  }
  const constant = (subject: string, tokens: Token[], place: Place): number => {
    const node = expression(tokens, place)
    const alone = new Machine(new Program(node), surroundings)
    return alone.numberOf(subject, evaluate(alone, alone.globals, node), place)
  }
  const isTrue = (tokens: Token[], place: Place): boolean => constant('This #if', tokens, place) !== 0
  const preprocessor = new Preprocessor(options, budget, assumptions, isTrue)
  const parsedDefines = new Map<string, Syntax>()
  const surroundings: Surroundings = {
    budget,
    assumptions,
    missingHeaders: preprocessor.missingHeaders,
    given(name, place) {
      if (!preprocessor.isGiven(name)) return undefined
      const node = parsedDefines.get(name) ?? expression(preprocessor.expansionOf(name, place) ?? [], place)
      parsedDefines.set(name, node)
      return node
    },
  }

  const program = new Program(parse(parser, withoutDialect(preprocessor.run(text)), budget))
  const machine = new Machine(program, surroundings)
  if (isOwnExport(program) && (options.entry ?? 'oled_init') === 'oled_init') {
    const sequence = readOwnExport(machine, {
      isDefined: (name) => !!preprocessor.expansionOf(name, START),
      numberOf: (name) =>
        constant(
          'The draw recipe',
          preprocessor.expansionOf(name, START) ?? [{ text: name, place: START, spaced: true }],
          START,
        ),
    })
    return { sequence, assumptions: assumptions.list() }
  }
  const sequence = readEntry(machine, options)
  tellOpenNames(preprocessor, assumptions)
  return { sequence, assumptions: assumptions.list() }
}
