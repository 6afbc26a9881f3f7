/** What a font can be exported for. */
export const FONT_TARGETS = {
  u8g2: 'u8g2',
  gfx: 'Adafruit GFX',
  u8x8: 'u8x8',
  lvgl: 'LVGL',
  c: 'Plain C',
  micropython: 'MicroPython',
  bdf: 'BDF',
} as const

export type FontTarget = keyof typeof FONT_TARGETS
export const FONT_TARGET_NAMES = Object.keys(FONT_TARGETS) as FontTarget[]
