// Makes an image's dots from its original, anew after each adjustment.

import { dithered, type Tones } from '@shared/images/dither'
import { requireRoom, sizeOf } from '@shared/images/image'
import type { Adjustments, Original, ProjectImage } from '@shared/images/image'
import { requireCropInside, resultSize, shaped, turnedSize } from '@shared/images/shape'
import { redrawn, retouched } from '@shared/images/touches'
import type { Bitmap } from '@shared/pixels/bitmap'
import { tonesIn } from './original'

/** It remembers the last original, decoded and scaled, so that a slider's move costs only the dithering. */
export class Renderer {
  private last?: { original: Original; tones: Tones[]; shape?: string; shapedTones: Tones[] }

  frame(original: Original, adjustments: Adjustments, index: number): Bitmap {
    if (this.last?.original !== original) this.last = { original, tones: tonesIn(original), shapedTones: [] }
    const { last } = this
    const { crop, rotate, within, scale } = adjustments
    const shape = JSON.stringify([crop, rotate, within, scale])
    if (last.shape !== shape)
      Object.assign(last, {
        shape,
        shapedTones: last.tones.map((each) => shaped(each, adjustments, original)),
      })
    const tones = last.shapedTones[index]
    if (!tones) throw new RangeError(`The original has no frame ${index}`)
    return dithered(tones, adjustments)
  }

  /** With no original, the image is a drawing, and only its size, rotation and inversion can change. */
  adjusted(image: ProjectImage, original: Original | undefined, changes: Partial<Adjustments>): ProjectImage {
    const before = image.adjustments
    const after = { ...before, ...changes }
    const turn = after.rotate - before.rotate
    if (!original || after.scale === 'stretch')
      after.within = changes.within ?? turnedSize(original ? before.within : sizeOf(image), turn)
    if (original) requireCropInside(after, original)
    requireRoom(original ? resultSize(after, original) : after.within, image.frames.length)
    const frames = image.frames.map(({ millis, rows }, index) => ({
      millis,
      rows: original
        ? retouched(this.frame(original, after, index), rows, { before, after, original })
        : redrawn(rows, before, after, after.within),
    }))
    return { ...image, adjustments: after, frames }
  }
}
