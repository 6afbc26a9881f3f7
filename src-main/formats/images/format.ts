import { StudioError } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import type { GreyPicture } from '@shared/pixels/fit-picture'

export interface ImageFormat {
  name: string
  title: string
  recognises(bytes: Buffer): boolean
  read(bytes: Buffer): GreyPicture
}

export function damaged(format: string, cause: string): StudioError {
  return new StudioError('bad-input', `The ${format} is damaged: ${cause}.`, 'Save the picture again.')
}

/** Called with the header's figures, before any memory is taken for the pixels. */
export function requireSize(format: string, width: number, height: number): void {
  if (!width || !height) throw damaged(format, 'it has no pixels')
  if (width * height <= LIMITS.picturePixels) return
  throw new StudioError(
    'over-limit',
    `The picture is ${width}x${height}, past the limit of ${LIMITS.picturePixels / 1e6} megapixels.`,
    'Scale it down first.',
  )
}
