import type { Link, PinRole } from '@shared/link/link'

/** A set of pins is a mask, with D0 in bit 0 and C0 in bit 8. */
export const PINS: readonly string[] = ['D', 'C'].flatMap((port) =>
  Array.from({ length: 8 }, (_, bit) => `${port}${bit}`),
)

export const D_PORT = 0x00ff
export const C_PORT = 0xff00

/** The pins that the shift engine works. */
export const CLOCK = 0b001
export const DATA_OUT = 0b010
export const DATA_IN = 0b100

/** 0 for a role that is not wired, so that driving it moves nothing. */
export function pinFor(link: Link, role: PinRole): number {
  const index = PINS.indexOf(link.pins[role] ?? '')
  return index < 0 ? 0 : 1 << index
}
