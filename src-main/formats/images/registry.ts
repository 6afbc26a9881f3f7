import { StudioError } from '@shared/errors'
import type { GreyPicture } from '@shared/pixels/fit-picture'
import type { ImageFormat } from './format'
import { pbm } from './pbm'
import { png } from './png'

export const IMAGE_FORMATS: readonly ImageFormat[] = [png, pbm]

/** Named in the refusal, since read as text they would give a puzzling one. */
const UNREAD_SIGNATURES = {
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  BMP: /^BM.{4}\0{4}/s,
  WebP: /^RIFF.{4}WEBP/s,
  PGM: /^P[25]\s+[#\d]/,
  PPM: /^P[36]\s+[#\d]/,
}

/** Gives nothing for bytes that are no picture. */
export function readPicture(bytes: Buffer): GreyPicture | undefined {
  const format = IMAGE_FORMATS.find((known) => known.recognises(bytes))
  if (format) return format.read(bytes)
  const start = bytes.toString('latin1', 0, 12)
  const [name] = Object.entries(UNREAD_SIGNATURES).find(([, signature]) => signature.test(start)) ?? []
  if (name) throw new StudioError('bad-input', `A ${name} picture cannot be read.`, 'Save it as PNG or PBM.')
  return undefined
}
