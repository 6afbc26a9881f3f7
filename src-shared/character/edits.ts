// Each edit gives a new, valid design or throws a StudioError. The id of a glyph that is gone changes nothing.

import { StudioError } from '../errors'
import { type Bitmap, bitmapFrom, centred, isLit, toRows } from '../pixels/bitmap'
import {
  CELL,
  cellsOf,
  type Design,
  designSchema,
  EMPTY_DESIGN,
  type Glyph,
  isOneCell,
  MOST_FRAMES,
  MOST_GLYPHS,
  type Placement,
  SCREEN,
  SLOT_COUNT,
} from './design'
import { contentsOf, type Position } from './screen'
import { toCells } from './text'

export type NewGlyph = Pick<Glyph, 'name' | 'frames'>

export interface Added {
  design: Design
  id: number
}

export interface Typed {
  design: Design
  /** It stops at the last cell. */
  caret: Position
  /** How many cells of the text ran off the end of the screen. */
  dropped: number
}

const LONGEST_NAME = 60
const CELL_COUNT = SCREEN.columns * SCREEN.lines
const SCREEN_DOTS = { width: SCREEN.columns * CELL.width, height: SCREEN.lines * CELL.height } as const
const BLANK_CELL: string[] = new Array<string>(CELL.height).fill('.'.repeat(CELL.width))
const framesSchema = designSchema.shape.glyphs.element.shape.frames

function checkRange(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return
  throw new StudioError(
    'bad-value',
    `${what} cannot be ${value}.`,
    `Give a whole number from ${least} to ${most}.`,
  )
}

function checkPosition({ column, line }: Position): void {
  checkRange('The column', column, 0, SCREEN.columns - 1)
  checkRange('The line', line, 0, SCREEN.lines - 1)
}

function checkFrames({ name, frames }: NewGlyph): void {
  if (framesSchema.safeParse(frames).success) return
  throw new StudioError(
    'bad-value',
    `The frames of "${name}" do not make a glyph.`,
    `A glyph has 1 to ${MOST_FRAMES} frames of one size, in whole cells of 5x8 dots, up to 80x16.`,
  )
}

function glyphOf({ glyphs }: Design, id: number): Glyph | undefined {
  return glyphs.find((glyph) => glyph.id === id)
}

function withGlyph(design: Design, changed: Glyph): Design {
  return { ...design, glyphs: design.glyphs.map((glyph) => (glyph.id === changed.id ? changed : glyph)) }
}

function uniqueName(others: readonly Glyph[], wanted: string): string {
  const taken = new Set(others.map(({ name }) => name))
  let name = (wanted.trim() || 'Glyph').slice(0, LONGEST_NAME)
  const stem = name.replace(/ \d+$/, '')
  for (let count = 2; taken.has(name); count++) {
    name = `${stem.slice(0, LONGEST_NAME - ` ${count}`.length)} ${count}`
  }
  return name
}

/** Adds to the library; by default one blank cell. */
export function addGlyph(
  design: Design,
  { name = '', frames = [BLANK_CELL] }: Partial<NewGlyph> = {},
): Added {
  if (design.glyphs.length >= MOST_GLYPHS) {
    throw new StudioError(
      'over-limit',
      `The library holds ${MOST_GLYPHS} glyphs at most.`,
      'Remove some that you do not use.',
    )
  }
  const ids = new Set(design.glyphs.map(({ id }) => id))
  let id = 0
  while (ids.has(id)) id++
  const glyph = { id, name: uniqueName(design.glyphs, name), frames }
  checkFrames(glyph)
  return { design: { ...design, glyphs: [...design.glyphs, glyph] }, id }
}

/** With `pin`, glyphs of one cell take the free slots while those last. */
export function addGlyphs(design: Design, glyphs: readonly NewGlyph[], { pin }: { pin: boolean }): Design {
  return glyphs.reduce((before, glyph) => {
    const { design: after, id } = addGlyph(before, glyph)
    return pin && isOneCell(glyph) && after.slots.includes(null) ? pinGlyph(after, id) : after
  }, design)
}

export function duplicateGlyph(design: Design, id: number): Added {
  const glyph = glyphOf(design, id)
  return glyph ? addGlyph(design, glyph) : { design, id }
}

/** A name that another glyph has gets a number. */
export function renameGlyph(design: Design, id: number, name: string): Design {
  const glyph = glyphOf(design, id)
  const others = design.glyphs.filter((each) => each !== glyph)
  return glyph ? withGlyph(design, { ...glyph, name: uniqueName(others, name) }) : design
}

export function removeGlyph(design: Design, id: number): Design {
  return {
    ...unpinGlyph(design, id),
    glyphs: design.glyphs.filter((glyph) => glyph.id !== id),
    placed: design.placed.filter((placement) => 'code' in placement || placement.glyph !== id),
  }
}

/** A glyph that grows past one cell leaves its slot. */
export function setFrames(design: Design, id: number, frames: Glyph['frames']): Design {
  const glyph = glyphOf(design, id)
  if (!glyph) return design
  const changed = { ...glyph, frames }
  checkFrames(changed)
  return withGlyph(isOneCell(changed) ? design : unpinGlyph(design, id), changed)
}

/** Pads or crops on the right and below. */
export function resizeGlyph(
  design: Design,
  id: number,
  { columns, lines }: { columns: number; lines: number },
): Design {
  checkRange('The width in cells', columns, 1, SCREEN.columns)
  checkRange('The height in cells', lines, 1, SCREEN.lines)
  const width = columns * CELL.width
  const frames = glyphOf(design, id)?.frames.map((rows) =>
    Array.from({ length: lines * CELL.height }, (_, y) => (rows[y] ?? '').padEnd(width, '.').slice(0, width)),
  )
  return frames ? setFrames(design, id, frames) : design
}

/**
 * Without `slot`, the glyph keeps its slot or takes the first free one.
 * A glyph that is in the way swaps places with it, or goes back to the library.
 */
export function pinGlyph(design: Design, id: number, slot?: number): Design {
  const glyph = glyphOf(design, id)
  if (!glyph) return design
  if (!isOneCell(glyph)) {
    throw new StudioError(
      'bad-value',
      `"${glyph.name}" is a picture, and a slot holds one cell.`,
      'Place it on the screen: its cells then take free slots.',
    )
  }
  const from = design.slots.indexOf(id)
  if (from >= 0) return moveSlot(design, from, slot ?? from)
  if (slot === undefined && !design.slots.includes(null)) {
    throw new StudioError(
      'over-limit',
      `There is no free slot for "${glyph.name}": all eight are pinned.`,
      'Unpin a glyph first.',
    )
  }
  const to = slot ?? design.slots.indexOf(null)
  checkRange('The slot', to, 0, SLOT_COUNT - 1)
  return { ...design, slots: design.slots.map((each, index) => (index === to ? id : each)) }
}

export function unpinGlyph(design: Design, id: number): Design {
  return { ...design, slots: design.slots.map((each) => (each === id ? null : each)) }
}

/** Swaps what two slots hold. */
export function moveSlot(design: Design, from: number, to: number): Design {
  for (const slot of [from, to]) checkRange('The slot', slot, 0, SLOT_COUNT - 1)
  const { slots } = design
  return {
    ...design,
    slots: slots.map((id, slot) => (slot === from ? slots[to] : slot === to ? slots[from] : id) ?? null),
  }
}

/** Drops the placements that end up wholly hidden, which keeps the list within its limit. */
function withPlacement(design: Design, placement: Placement): Design {
  checkPosition(placement)
  const placed = [...design.placed, placement]
  const shown = new Set(
    contentsOf({ ...design, placed })
      .flat()
      .flatMap((content) => ('placement' in content ? [content.placement] : [])),
  )
  return { ...design, placed: placed.filter((each) => shown.has(each)) }
}

export function placeGlyph(design: Design, id: number, { column, line }: Position): Design {
  return glyphOf(design, id) ? withPlacement(design, { column, line, glyph: id }) : design
}

export function placeCode(design: Design, code: number, { column, line }: Position): Design {
  checkRange('The character code', code, 0, 255)
  return withPlacement(design, { column, line, code })
}

function covers(design: Design, placement: Placement, { column, line }: Position): boolean {
  const glyph = 'glyph' in placement ? glyphOf(design, placement.glyph) : undefined
  const { columns, lines } = glyph ? cellsOf(glyph) : { columns: 1, lines: 1 }
  const [x, y] = [column - placement.column, line - placement.line]
  return x >= 0 && x < columns && y >= 0 && y < lines
}

function withCharacter(design: Design, at: Position, character: string): Design {
  const old = [...(design.lines[at.line] ?? '')]
  const cells = Array.from({ length: SCREEN.columns }, (_, column) =>
    column === at.column ? character : (old[column] ?? ' '),
  )
  return {
    ...design,
    lines: design.lines.map((text, line) => (line === at.line ? cells.join('').replace(/ +$/, '') : text)),
    placed: design.placed.filter((placement) => !covers(design, placement, at)),
  }
}

function positionOf(index: number): Position {
  return { column: index % SCREEN.columns, line: Math.floor(index / SCREEN.columns) }
}

/** Overwrites cells, and removes every placement that lies on one of them. A newline or a full line wraps. */
export function typeAt(design: Design, at: Position, text: string): Typed {
  checkPosition(at)
  let typed = design
  let index = at.line * SCREEN.columns + at.column
  let dropped = 0
  let hasWrapped = false
  for (const [count, line] of text.split(/\r\n?|\n/).entries()) {
    if (count > 0 && !hasWrapped) index += SCREEN.columns - (index % SCREEN.columns)
    const cells = toCells(line)
    for (const character of cells) {
      if (index < CELL_COUNT) typed = withCharacter(typed, positionOf(index), character)
      else dropped++
      index++
    }
    hasWrapped = cells.length > 0 && index % SCREEN.columns === 0
  }
  return { design: typed, caret: positionOf(Math.min(index, CELL_COUNT - 1)), dropped }
}

/** Leaves the cell blank. A picture that lies on it leaves the screen whole. */
export function eraseAt(design: Design, at: Position): Design {
  return typeAt(design, at, ' ').design
}

export function clearScreen(design: Design): Design {
  return { ...design, lines: EMPTY_DESIGN.lines, placed: [] }
}

function checkFits({ width, height }: Bitmap): void {
  if (width <= SCREEN_DOTS.width && height <= SCREEN_DOTS.height) return
  throw new StudioError(
    'over-limit',
    `The picture is ${width}x${height} dots, and the screen has ${SCREEN_DOTS.width}x${SCREEN_DOTS.height}.`,
    'Scale it down or crop it.',
  )
}

/** Pads on the right and below to whole cells. */
export function glyphFromBitmap(name: string, bitmap: Bitmap): NewGlyph {
  checkFits(bitmap)
  const whole = (dots: number, cell: number): number => Math.max(1, Math.ceil(dots / cell)) * cell
  const size = { width: whole(bitmap.width, CELL.width), height: whole(bitmap.height, CELL.height) }
  return { name, frames: [toRows(bitmapFrom(size, (x, y) => isLit(bitmap, x, y)))] }
}

/** An 80x16 picture as the whole screen. A smaller one is centred. */
export function designOfPicture(bitmap: Bitmap): Design {
  checkFits(bitmap)
  const { design, id } = addGlyph(EMPTY_DESIGN, glyphFromBitmap('Picture', centred(bitmap, SCREEN_DOTS)))
  return placeGlyph(design, id, { column: 0, line: 0 })
}
