import type { Font } from '@shared/fonts/font'

export interface FontOptions {
  /** The em of an outline font, in pixels. */
  size?: number
  /** One of several fonts in the file, by name. */
  entry?: string
  /** An outline font renders only these. Other readers may give more. */
  wants?(code: number): boolean
  /** From 0 to 1. */
  progress?(share: number): void
}

export interface ReadFont {
  font: Font
  /** What was left out or taken on trust, a sentence each. */
  notes: string[]
  /** The pixel size that an outline font was rendered at. */
  size?: number
}

export interface FontReader {
  name: string
  title: string
  /** `text` decodes the bytes, once. */
  recognises(bytes: Buffer, text: () => string): boolean
  read(bytes: Buffer, text: () => string, options: FontOptions): ReadFont | Promise<ReadFont>
}

export interface EncodedFont {
  /** What it takes of a device's flash, or null for a format that is no firmware. */
  flashBytes: number | null
  /** What the format cannot hold, a sentence each. */
  losses: string[]
  /** Made only when asked for, since a cost needs no text. */
  text(): string
}

export interface FontWriter {
  extension: string
  /** Throws, naming the glyph, if a value overflows one of the format's fields. */
  encode(font: Font): EncodedFont
}
