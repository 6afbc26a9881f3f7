import type { Link } from '../link/link'
import type { Panel } from '../panels/schema'
import { centred, fromRows, type Bitmap, type Size } from '../pixels/bitmap'
import { PATTERNS, type PatternName } from '../pixels/patterns'
import type { Sequence } from '../sequence/steps'

/** What is drawn after the init. With `none`, the glass shows what the init itself left in RAM. */
export type Content =
  | { kind: 'none' }
  | { kind: 'pattern'; name: PatternName }
  | { kind: 'picture'; name: string; rows: string[] }

export interface Project {
  panel: Panel
  sequence: Sequence
  content: Content
  link: Link
}

export function pictureOf(content: Content, size: Size): Bitmap | null {
  if (content.kind === 'none') return null
  return content.kind === 'pattern'
    ? PATTERNS[content.name].draw(size)
    : centred(fromRows(content.rows), size)
}

/** Whether the init draws something of its own, which content would paint over. */
export function drawsItself({ init }: Pick<Sequence, 'init'>): boolean {
  return init.some((step) => step.kind === 'data' && step.bytes.some((byte) => byte !== 0))
}
