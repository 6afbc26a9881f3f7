import type { Design } from '../character/design'
import type { Link } from '../link/link'
import type { Panel } from '../panels/schema'
import { centred, fromRows, type Bitmap, type Size } from '../pixels/bitmap'
import { PATTERNS, type PatternName } from '../pixels/patterns'
import type { Sequence } from '../sequence/steps'

/** What is drawn after the init. With `none`, the glass shows what the init itself left in RAM. */
export type Content =
  | { kind: 'none' }
  /** The design's text and glyphs, on a character panel. */
  | { kind: 'screen' }
  | { kind: 'pattern'; name: PatternName }
  | { kind: 'picture'; name: string; rows: string[] }

export interface Project {
  panel: Panel
  sequence: Sequence
  content: Content
  link: Link
  /** It is kept while a graphic panel is chosen too. */
  design: Design
  /** The sequence that each other family of panel was left with, as `.steps` lines, until one is chosen again. */
  setAside: Partial<Record<Panel['family'], string[]>>
}

export function defaultContent({ family }: Panel): Content {
  return family === 'character' ? { kind: 'screen' } : { kind: 'pattern', name: 'demo' }
}

export function pictureOf(content: Content, size: Size): Bitmap | null {
  if (content.kind === 'none' || content.kind === 'screen') return null
  return content.kind === 'pattern'
    ? PATTERNS[content.name].draw(size)
    : centred(fromRows(content.rows), size)
}

/** Whether the init draws something of its own, which content would paint over. */
export function drawsItself({ init }: Pick<Sequence, 'init'>): boolean {
  return init.some((step) =>
    step.kind === 'nibble' ? step.isData : step.kind === 'data' && step.bytes.some((byte) => byte !== 0),
  )
}
