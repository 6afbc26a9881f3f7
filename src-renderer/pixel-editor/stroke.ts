import type { Bitmap } from '@shared/pixels/bitmap'
import { withFill, withLine, type Point } from '@shared/pixels/drawing'
import type { Tool } from './tools'

/** One use of a tool, from press to release. It is one undo step, and `gesture` names it. */
export class Stroke {
  readonly gesture = crypto.randomUUID()
  hasMoved = false
  private latest: Bitmap
  private last: Point

  constructor(
    readonly tool: Tool,
    readonly lit: boolean,
    readonly before: Bitmap,
    readonly start: Point,
  ) {
    this.latest = before
    this.last = start
  }

  /** The bitmap once the stroke has come this far. */
  reach(point: Point): Bitmap {
    const { tool, lit, before, start } = this
    this.hasMoved ||= point.x !== start.x || point.y !== start.y
    if (tool === 'fill') this.latest = withFill(before, start, lit)
    else if (tool === 'line') this.latest = withLine(before, start, point, lit)
    // A fast pointer skips dots, so each point is joined to the last.
    else this.latest = withLine(this.latest, this.last, point, lit)
    this.last = point
    return this.latest
  }
}
