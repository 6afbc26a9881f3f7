/** What an image exports to, by the name that `--format` takes. */
export const IMAGE_TARGETS = {
  'page-major': 'Panel RAM (page-major C)',
  drawbitmap: 'Adafruit GFX drawBitmap',
  xbm: 'u8g2 drawXBMP (XBM)',
  framebuf: 'MicroPython framebuf',
  'column-major': 'Vertical addressing (column-major C)',
  pbm: 'PBM picture',
  png: 'PNG picture',
} as const

export type ImageTarget = keyof typeof IMAGE_TARGETS
export const IMAGE_TARGET_NAMES = Object.keys(IMAGE_TARGETS) as ImageTarget[]
