import { z } from 'zod'
import { BUSES } from '../panels/schema'
import { BACKPACK_NAMES } from './backpack'

/** `strobe` is E on a 6800 bus and WR# on an 8080 bus. `supply` is high while the panel supply is on. */
export const PIN_ROLES = ['select', 'dataCommand', 'strobe', 'reset', 'supply'] as const
export type PinRole = (typeof PIN_ROLES)[number]

export const linkSchema = z.strictObject({
  /** A kind such as `cp2112` for the first one found, `cp2112:SERIAL` for a certain one, or `sim:cp2112`. */
  bridge: z.string().min(1).max(300),
  bus: z.enum(BUSES),
  /** Seven bits. */
  address: z.int().min(0x08).max(0x77),
  /** On a parallel bus, the most write cycles a second. */
  clockHz: z.int().min(1000).max(30_000_000),
  /** The bridge's pin for each role, by the name on its board. A role that is left out is not wired. */
  pins: z.partialRecord(z.enum(PIN_ROLES), z.string().max(20)),
  /** For modules that work but never acknowledge. */
  ignoreAck: z.boolean().optional(),
  /** The data lines of a character panel's parallel bus. Eight, unless given. */
  width: z.literal([4, 8]).optional(),
  /** The pin-out of a character panel's I²C backpack. */
  backpack: z.enum(BACKPACK_NAMES).optional(),
})

/** How the panel is reached. */
export type Link = z.infer<typeof linkSchema>

export interface Cost {
  /** Bytes clocked on the panel's bus, I²C address and control bytes included. */
  busBytes: number
  /** Replies that the host waited for. */
  usbRoundTrips: number
}
