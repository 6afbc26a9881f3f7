const MEBIBYTE = 1024 * 1024

/** Input past any of these is refused by name, before it can use up time or memory. */
export const LIMITS = {
  sourceBytes: 16 * MEBIBYTE,
  projectBytes: 64 * MEBIBYTE,
  pictureBytes: 64 * MEBIBYTE,
  picturePixels: 64_000_000,
  fontBytes: 64 * MEBIBYTE,
  fontGlyphs: 200_000,
  /** Of a glyph's box, and of its offsets and advance either way. */
  glyphDots: 1024,
  /** Command and data bytes of one sequence, once repeats and loops are expanded. */
  sequenceBytes: 4 * MEBIBYTE,
  sequenceSteps: 200_000,
  delayMicros: 60_000_000,
  evaluationSteps: 5_000_000,
  nesting: 200,
  logRows: 100_000,
  /** The newest payloads that the bus log keeps whole, for its exports. */
  logBytes: MEBIBYTE,
  /** A capture's samples, unpacked. */
  captureBytes: 4096 * MEBIBYTE,
  /** The bytes decoded from them. */
  captureTransfers: 8_000_000,
} as const

/** Pixels to the em of an outline font, and rows to the line of a blank one. */
export const FONT_SIZES = { least: 4, usual: 16, most: 256 } as const
