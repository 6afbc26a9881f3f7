import type { FontTarget } from '@shared/fonts/targets'
import { bdfWriter } from './bdf-writer'
import { gfxWriter } from './firmware/gfx'
import { lvglWriter } from './firmware/lvgl'
import { microPythonWriter } from './firmware/micropython'
import { plainCWriter } from './firmware/plain-c'
import { u8g2Writer } from './firmware/u8g2'
import { u8x8Writer } from './firmware/u8x8'
import type { FontWriter } from './format'

export const FONT_WRITERS: Record<FontTarget, FontWriter> = {
  u8g2: u8g2Writer,
  gfx: gfxWriter,
  u8x8: u8x8Writer,
  lvgl: lvglWriter,
  c: plainCWriter,
  micropython: microPythonWriter,
  bdf: bdfWriter,
}
