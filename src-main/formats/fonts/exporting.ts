import type { FontCost, WrittenFont } from '@shared/contract/fonts'
import { toFailure } from '@shared/errors'
import type { Font } from '@shared/fonts/font'
import { FONT_TARGET_NAMES, type FontTarget } from '@shared/fonts/targets'
import { FONT_WRITERS } from './writers'

export function costsOf(font: Font): FontCost[] {
  return FONT_TARGET_NAMES.map((target) => {
    try {
      const { flashBytes, losses } = FONT_WRITERS[target].encode(font)
      return { target, flashBytes, losses, refusal: null }
    } catch (error) {
      return { target, flashBytes: null, losses: [], refusal: toFailure(error) }
    }
  })
}

export function writeFont({ font, target }: { font: Font; target: FontTarget }): WrittenFont {
  const { extension } = FONT_WRITERS[target]
  const encoded = FONT_WRITERS[target].encode(font)
  return { extension, text: encoded.text(), flashBytes: encoded.flashBytes, losses: encoded.losses }
}
