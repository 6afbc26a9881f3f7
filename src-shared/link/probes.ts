// What a logic analyser's probes can be on.

import { BUSES } from '../panels/schema'

/** `spi10` is a character panel's serial bus. */
export const CAPTURE_BUSES = [...BUSES, 'spi10'] as const
export type CaptureBus = (typeof CAPTURE_BUSES)[number]

export const CAPTURE_BUS_LABELS: Record<CaptureBus, string> = {
  i2c: 'I²C',
  spi: '4-wire SPI',
  spi3: '3-wire SPI',
  spi10: '10-bit serial',
  6800: '6800 parallel',
  8080: '8080 parallel',
}

export const DATA_ROLES = ['d0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7'] as const
const CONTROL_ROLES = ['clock', 'data', 'strobe', 'read', 'select', 'dataCommand', 'reset', 'supply'] as const
export const PROBE_ROLES = [...CONTROL_ROLES, ...DATA_ROLES] as const
export type ProbeRole = (typeof PROBE_ROLES)[number]

/** The index of each line's probe. */
export type Probes = Partial<Record<ProbeRole, number>>

const SERIAL = { clock: 'SCK', data: 'MOSI', select: 'CS' }
const POWER = { reset: 'RES', supply: 'SUPPLY' }
const PARALLEL = {
  select: 'CS',
  dataCommand: 'DC',
  ...POWER,
  ...Object.fromEntries(DATA_ROLES.map((role, bit) => [role, `DB${bit}`])),
}

/** The lines of each bus, by the names that the window shows and `--probe` takes. */
export const BUS_LINES: Record<CaptureBus, Partial<Record<ProbeRole, string>>> = {
  i2c: { clock: 'SCL', data: 'SDA', ...POWER },
  spi: { ...SERIAL, dataCommand: 'DC', ...POWER },
  spi3: { ...SERIAL, ...POWER },
  spi10: SERIAL,
  6800: { strobe: 'E', read: 'RW', ...PARALLEL },
  8080: { strobe: 'WR', read: 'RD', ...PARALLEL },
}

export function linesOf(bus: CaptureBus): [role: ProbeRole, name: string][] {
  return Object.entries(BUS_LINES[bus]) as [ProbeRole, string][]
}

const NAMES: Record<(typeof CONTROL_ROLES)[number], RegExp> = {
  clock: /^(scl|sck|sclk|clk|clock)\d?$/,
  data: /^(sda|mosi|copi|sdi|sdin|din|si)\d?$|^data$/,
  strobe: /^(e|en|n?wr[nb]?)$/,
  read: /^(rn?w|n?rd[nb]?)$/,
  select: /^n?(cs|ss|ce|ssel|select)[nb\d]?$/,
  dataCommand: /^(dcx?|cd|rs|a0)$/,
  reset: /^n?(res|rst|reset)[nb]?$/,
  supply: /^supply$/,
}

/** The line that a name stands for, as in `OLED_SCL`, `D/C#` or `DB4`. */
export function roleOfName(name: string): ProbeRole | undefined {
  const words = name
    .toLowerCase()
    .replace(/[/#~![\]]/g, '')
    .split(/[^a-z\d]+/)
  for (const word of words.reverse()) {
    const role = CONTROL_ROLES.find((each) => NAMES[each].test(word))
    if (role) return role
  }
  const bit = words.map((word) => /^(?:db?|data)([0-7])$/.exec(word)?.[1]).find(Boolean)
  return bit === undefined ? undefined : DATA_ROLES[Number(bit)]
}
