import { StudioError } from '@shared/errors'
import type { Tape, Traffic } from '../../capture/tape'
import type { CaptureInput } from './input'

/** Levels come as one number, with a bit for each probe. */
export const MOST_PROBES = 32

export type LevelSink = (micros: number, levels: number) => void

/** What a file holds: samples, an analyser's I²C bytes or SPI words, or a panel's own transfers. */
export type Recording = {
  /** What the reader took on trust. */
  assumptions?: string[]
  /** Set where the times are made up, and only their order is the file's. */
  untimed?: boolean
  /** The id of the panel that the file names. */
  panel?: string
} & (
  | {
      kind: 'levels'
      probes: string[]
      /** Tells of the first sample and of each change, and gives the time of the last sample. */
      scan(sink: LevelSink): Promise<number>
    }
  | { kind: 'i2c' | 'transfers'; traffic: Traffic }
  /** `miso` is in step with `mosi`, or empty. */
  | { kind: 'spi'; mosi: Tape; miso: Tape }
)

export interface CaptureReader {
  /** By the file's first bytes, and the same as text. */
  recognises(head: { bytes: Buffer; text: string }): boolean
  read(input: CaptureInput): Recording | Promise<Recording>
}

export function badLine(line: number, message: string, hint = 'Export the capture again.'): StudioError {
  return new StudioError('bad-input', `line ${line}: ${message}`, hint)
}

/** A piece of the file, short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
}
