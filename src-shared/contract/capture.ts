// The calls of a capture's replay and of the bus log's exports, and what a replay shows.

import { z } from 'zod'
import { CAPTURE_BUSES, PROBE_ROLES, type CaptureBus, type Probes } from '../link/probes'
import { action, index, name, reported, returning } from './call'
import type { Delivery, Finding, LogRow } from './state'

export const LOG_FORMATS = ['steps', 'csv', 'vcd'] as const
export type LogFormat = (typeof LOG_FORMATS)[number]

export const choicesSchema = z.strictObject({
  bus: z.enum(CAPTURE_BUSES).optional(),
  /** A probe's name or index for each line that the user has settled. Null says that it has none. */
  probes: z.partialRecord(z.enum(PROBE_ROLES), z.union([name, index]).nullable()).optional(),
  /** A 7-bit I²C address. */
  device: z.int().min(0).max(0x7f).optional(),
})

/** The user's corrections. What is left out is worked out. */
export type CaptureChoices = z.infer<typeof choicesSchema>

/** How a capture was decoded. */
export interface Decoding {
  /** Null where the file holds transfers, and no bus. */
  bus: CaptureBus | null
  /** Empty where an analyser has done the decoding. */
  probeNames: string[]
  probes: Probes
  /** The I²C addresses that were written to, and the display's among them. */
  devices: { address: number; bytes: number }[]
  device: number | null
  /** How each thing was decided. */
  reasons: string[]
}

/** `micros` is null for what has no place in time. */
export type TimedFinding = Finding & { micros: number | null }

export interface CaptureState extends Decoding {
  /** It changes with each file, and with each decoding of it. */
  id: number
  name: string
  format: string
  panel: { id: string; name: string; family: string }
  choices: CaptureChoices
  endMicros: number
  rows: number
  frames: number
  /** The median, in frames a second. */
  frameRate: number | null
  /** The traffic in each of some equal slices of time, where the busiest has 1. */
  activity: number[]
  findings: TimedFinding[]
  hasInit: boolean
}

export interface CapturePlace {
  /** Whether the preview shows the capture, in place of the project. */
  viewing: boolean
  micros: number
  /** The row that is being sent, or was last. -1 before the first. */
  row: number
  /** Whole frames so far. */
  frame: number
}

export type CaptureRow = Omit<LogRow, 'fate'>

export const CAPTURE_CALLS = {
  viewCapture: action({ viewing: z.boolean() }),
  /** To a time, to the end of a row, or by whole frames. */
  seekCapture: action({
    to: z.union([
      z.strictObject({ micros: z.number().min(0) }),
      z.strictObject({ row: index }),
      z.strictObject({ frames: z.literal([-1, 1]) }),
    ]),
  }),
  captureRows: returning<CaptureRow[]>()({ from: index, count: index.max(500) }),
  /** Decodes the same file again. A `panel` that is left out stays as it was chosen. */
  correctCapture: action({ choices: choicesSchema, panel: name.optional() }),
  replayLog: reported({}),
  closeCapture: action({}),
  takeCaptureInit: reported({}),
  takeCaptureFrame: reported({}),
  exportLog: returning<Delivery>()({ format: z.enum(LOG_FORMATS) }),
}
