import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  BrushCleaning,
  Contrast,
  Eraser,
  FoldHorizontal,
  FoldVertical,
  PaintBucket,
  Pencil,
  Slash,
} from '@lucide/vue'
import type { Component } from 'vue'
import type { DrawingActionId } from '@shared/contract/shortcuts'
import type { Bitmap } from '@shared/pixels/bitmap'
import { cleared, inverted, mirroredLeftRight, mirroredUpDown, shifted } from '@shared/pixels/drawing'

export const TOOLS = [
  { id: 'pen', icon: Pencil },
  { id: 'eraser', icon: Eraser },
  { id: 'line', icon: Slash },
  { id: 'fill', icon: PaintBucket },
] as const satisfies { id: DrawingActionId; icon: Component }[]

export type Tool = (typeof TOOLS)[number]['id']

/** What acts on the whole bitmap at once. */
export const TRANSFORMS: readonly { id: DrawingActionId; icon: Component; apply(bitmap: Bitmap): Bitmap }[] =
  [
    { id: 'shiftLeft', icon: ArrowLeft, apply: (bitmap) => shifted(bitmap, { x: -1, y: 0 }) },
    { id: 'shiftRight', icon: ArrowRight, apply: (bitmap) => shifted(bitmap, { x: 1, y: 0 }) },
    { id: 'shiftUp', icon: ArrowUp, apply: (bitmap) => shifted(bitmap, { x: 0, y: -1 }) },
    { id: 'shiftDown', icon: ArrowDown, apply: (bitmap) => shifted(bitmap, { x: 0, y: 1 }) },
    { id: 'mirrorLeftRight', icon: FoldHorizontal, apply: mirroredLeftRight },
    { id: 'mirrorUpDown', icon: FoldVertical, apply: mirroredUpDown },
    { id: 'invert', icon: Contrast, apply: inverted },
    { id: 'clearDots', icon: BrushCleaning, apply: cleared },
  ]
