// Takes the draw recipe from what the source's flush or clear sends.

import { ADDRESSING } from '@shared/controllers/graphic/solomon'
import { CONTROLLERS } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import type { DrawRecipe, Step } from '@shared/sequence/steps'
import { trace } from '@shared/sequence/trace'
import { runFunction } from '../interpreter/calls'
import type { Machine } from '../interpreter/machine'
import type { Definition } from '../interpreter/program'
import { integer, type Value } from '../interpreter/values'
import { isClear, isFill, isFlush, isPositioning } from './names'

const WIDEST_GLASS = 128
const RAM_COLUMNS = 132
const MOST_TRIED = 3
const [COLUMN_WINDOW, PAGE_WINDOW] = [0x21, 0x22]

/** Data, with the addresses that were set just before it. */
interface Block {
  length: number
  page?: number
  low?: number
  high?: number
  firstColumn?: number
  firstPage?: number
}

/** Gives nothing where a command other than an address comes in, whose arguments could pass for one. */
function blocksOf(steps: Step[]): Block[] {
  const blocks: Block[] = []
  let block: Block = { length: 0 }
  let pending: number[] = []
  for (const step of steps) {
    if (step.kind === 'data') block.length += step.bytes.length
    if (step.kind !== 'cmd') continue
    if (block.length > 0) {
      blocks.push(block)
      block = { length: 0 }
    }
    for (const byte of step.bytes) {
      const [opcode, first] = pending
      if (opcode === undefined ? byte === COLUMN_WINDOW || byte === PAGE_WINDOW : first === undefined)
        pending.push(byte)
      else if (opcode !== undefined) {
        block[opcode === COLUMN_WINDOW ? 'firstColumn' : 'firstPage'] = first
        pending = []
      } else if (byte < 0x10) block.low = byte
      else if (byte < 0x20) block.high = byte & 0xf
      else if (byte >= 0xb0 && byte <= 0xb7) block.page = byte & 7
      else if (byte !== 0x40) return []
    }
  }
  return [...blocks, block]
}

function columnOf({ low, high, firstColumn }: Block): number | undefined {
  return low === undefined || high === undefined || firstColumn !== undefined ? undefined : high * 16 + low
}

function pagesRecipe(blocks: Block[]): DrawRecipe | undefined {
  const columns = new Set(blocks.map(columnOf))
  const [column] = columns
  const pages = blocks.flatMap(({ page }) => page ?? [])
  if (column === undefined || columns.size > 1 || new Set(pages).size < blocks.length) return undefined
  return { mode: 'pages', column, page: Math.min(...pages) }
}

function streamRecipe(block: Block, init: Step[]): DrawRecipe | undefined {
  if (block.length <= RAM_COLUMNS || columnOf(block) || block.page) return undefined
  const { commands, settings } = trace(CONTROLLERS.ssd1306, init)
  const leftAt = (opcode: number): number =>
    commands.findLast(({ bytes }) => bytes[0] === opcode)?.bytes[1] ?? 0
  return {
    mode: settings.addressing === ADDRESSING.vertical ? 'columns' : 'stream',
    column: block.firstColumn ?? leftAt(COLUMN_WINDOW),
    page: (block.firstPage ?? leftAt(PAGE_WINDOW)) & 7,
  }
}

/** What a function sends, or nothing if it cannot be followed: the init is not refused for that. */
function probe(machine: Machine, definition: Definition, values?: Value[]): Block[] {
  try {
    runFunction(machine, definition, values ?? machine.outsideArguments(definition))
    return blocksOf(machine.recorder.finish())
  } catch (error) {
    if (!(error instanceof StudioError)) throw error
    machine.recorder.rewind(0)
    return []
  }
}

function findRecipe(machine: Machine, init: Step[]): DrawRecipe | undefined {
  const named = (fits: (name: string) => boolean): Definition[] =>
    machine.program.functions
      .filter(({ name, body }) => fits(name) && machine.reach.writesFrom(body) > 0)
      .slice(0, MOST_TRIED)
  const frameOf = (definition: Definition): { recipe?: DrawRecipe; length: number } => {
    const blocks = probe(machine, definition).filter(({ length }) => length > 0)
    const [first, second] = blocks
    return {
      recipe: first && (second ? pagesRecipe(blocks) : streamRecipe(first, init)),
      length: first?.length ?? 0,
    }
  }
  for (const flush of named(isFlush)) {
    const { recipe } = frameOf(flush)
    if (recipe) return recipe
  }
  for (const clear of named((name) => isClear(name) || isFill(name))) {
    const { recipe, length } = frameOf(clear)
    if (!recipe) continue
    // A clear may cover all of RAM, or miss the offset that the drawing code adds.
    if (recipe.mode !== 'pages') return length % RAM_COLUMNS ? recipe : undefined
    const positioning = named(isPositioning).find(({ parameters }) => parameters.length === 2)
    if (!positioning) return length <= WIDEST_GLASS ? recipe : undefined
    const [home] = probe(machine, positioning, [integer(0), integer(0)])
    const column = home && columnOf(home)
    return column === undefined ? undefined : { ...recipe, column }
  }
  return undefined
}

/** Runs on the machine that ran the init, whose variables hold the sizes and offsets. */
export function sourceRecipe(machine: Machine, init: Step[]): DrawRecipe | null {
  machine.isProbing = true
  const recipe = findRecipe(machine, init)
  return recipe && recipe.column < RAM_COLUMNS ? recipe : null
}
