import { encode } from '@shared/controllers/command'
import { RAM_PAGES, commandOf } from '@shared/controllers/controller'
import { ADDRESSING } from '@shared/controllers/graphic/solomon'
import { pageCount, type Size } from '@shared/pixels/bitmap'
import { cmd, type BusStep, type DrawRecipe } from '@shared/sequence/steps'
import type { GraphicEmulator } from '../../emulators/graphic/emulator'
import { pointTo, windowOn } from './addressing'

/** How to write a block of RAM. The driver carries it out, and the code exports spell it out. */
export interface RamWrite extends DrawRecipe {
  width: number
  pages: number
  /** Command bytes that go before and after the block. */
  before: number[]
  after: number[]
}

export function windowOf({ column, page, width, pages }: RamWrite): number[] {
  return windowOn({ first: column, last: column + width - 1 }, { first: page, last: page + pages - 1 })
}

/** RAM cannot be written while the chip is locked or scrolling. */
function access({ chip, settings }: GraphicEmulator): Pick<RamWrite, 'before' | 'after'> {
  const blockers = ['lock', 'scrolling'].filter((id) => settings[id])
  const switched = (id: string, value: number): number[] => encode(commandOf(chip, id), { [id]: value })
  return {
    before: blockers.flatMap((id) => switched(id, 0)),
    after: blockers.reverse().flatMap((id) => switched(id, 1)),
  }
}

export function frameWrite(model: GraphicEmulator, recipe: DrawRecipe, size: Size): RamWrite {
  return { ...recipe, width: size.width, pages: pageCount(size), ...access(model) }
}

/** Covers all of RAM in the chip's present addressing mode, and leaves its window as it was. */
export function clearWrite(model: GraphicEmulator): RamWrite {
  const { addressing } = model.settings
  const streams = addressing === ADDRESSING.horizontal || addressing === ADDRESSING.vertical
  const write: RamWrite = {
    mode: streams ? 'stream' : 'pages',
    column: 0,
    page: 0,
    width: model.chip.ramColumns,
    pages: RAM_PAGES,
    ...access(model),
  }
  const window = windowOn(model.pointer.columns, model.pointer.pages)
  const restore = window.join() === windowOf(write).join() ? [] : window
  return { ...write, after: [...(streams ? restore : pointTo(0, 0)), ...write.after] }
}

/** `rows` holds one list of bytes for each page. */
export function ramWriteSteps(write: RamWrite, rows: readonly (readonly number[])[]): BusStep[] {
  const data = (bytes: readonly number[]): BusStep => ({ kind: 'data', bytes: [...bytes] })
  const byColumn = (): number[] => (rows[0] ?? []).flatMap((_, x) => rows.map((row) => row[x] ?? 0))
  const block =
    write.mode === 'pages'
      ? rows.flatMap((row, index) => [cmd(...pointTo(write.page + index, write.column)), data(row)])
      : [cmd(...windowOf(write)), data(write.mode === 'stream' ? rows.flat() : byColumn())]
  const around = (bytes: number[]): BusStep[] => (bytes.length ? [cmd(...bytes)] : [])
  return [...around(write.before), ...block, ...around(write.after)]
}
