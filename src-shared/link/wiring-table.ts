import { hexLiteral } from '../hex'
import type { Bus, Panel } from '../panels/schema'
import type { Adapter, BusOffer } from './adapter'
import type { Link } from './link'
import { pinsInUse } from './pin-roles'

export interface Wire {
  /** The numbers on the panel's connector. Common modules differ, and have none. */
  numbers: string
  names: string
  to: string
  /** Whether `to` is a pin of the bridge. */
  onBridge: boolean
}

type Destination = Pick<Wire, 'to' | 'onBridge'>
const tied = (to: string): Destination => ({ to, onBridge: false })
const driven = (to: string): Destination => ({ to, onBridge: true })
const [LOW, HIGH, OPEN] = [tied('ground'), tied('logic supply'), tied('leave open')]

/** BS2 BS1 BS0 on Solomon chips, and IM2 IM1 IM0 on the SH1106. */
const STRAPS: Record<Bus, number> = { spi: 0b000, spi3: 0b001, i2c: 0b010, 6800: 0b100, 8080: 0b110 }

const PARALLEL_MODULE = [
  'CS',
  'DC',
  'R/W (WR)',
  'E (RD)',
  ...Array.from({ length: 8 }, (_, bit) => `D${bit}`),
]
/** The pins of a common module, by their usual names. */
const MODULE_PINS: Record<Bus, readonly string[]> = {
  i2c: ['SCL', 'SDA'],
  spi: ['SCK (D0)', 'MOSI (D1)', 'CS', 'DC'],
  spi3: ['SCK (D0)', 'MOSI (D1)', 'CS', 'DC'],
  6800: PARALLEL_MODULE,
  8080: PARALLEL_MODULE,
}

function formatOhms(ohms: number): string {
  return ohms >= 1e6 ? `${ohms / 1e6} MΩ` : `${ohms / 1e3} kΩ`
}

function dataLine(bit: number, bus: Bus, { lines }: BusOffer): Destination {
  if (lines.clock === undefined) return driven(lines.data)
  if (bit < 2) return driven(bit ? lines.data : lines.clock)
  // D2 is the chip's SDA output.
  return bit > 2 ? LOW : bus === 'i2c' ? driven(lines.data) : OPEN
}

function powerPin(name: string, adapter: Adapter, panel: Panel, link: Link): Destination | undefined {
  const { supply, logic, connector } = panel
  const volts = adapter.volts >= logic.least && adapter.volts <= logic.most ? adapter.volts : logic.usual
  if (/^(VSS|GND)$/.test(name)) return driven('GND')
  if (/^VDD1?$/.test(name) || (name === 'VCC' && !connector)) return tied(`${volts} V logic supply`)
  if (name === 'IREF' && connector?.referenceOhms)
    return tied(`${formatOhms(connector.referenceOhms)} to ground`)
  if (name !== 'VCC' || supply.from !== 'external') return undefined
  return tied(
    `${supply.volts ? `${supply.volts} V` : 'panel supply'}, switched by ${link.pins.supply ?? 'hand'}`,
  )
}

function signalPin(name: string, offer: BusOffer, { bus, address, pins }: Link): Destination | undefined {
  const orElse = (pin: string | undefined, rest: Destination): Destination => (pin ? driven(pin) : rest)
  const strap = /^(?:BS|IM)(\d)$/.exec(name)?.[1]
  if (strap) return (STRAPS[bus] >> Number(strap)) & 1 ? HIGH : LOW
  const bit = /^(SCL|SCK)/.test(name) ? '0' : /^(SDA|SI$|MOSI)/.test(name) ? '1' : /^D(\d)$/.exec(name)?.[1]
  if (bit) return dataLine(Number(bit), bus, offer)
  if (name.startsWith('CS')) return orElse(pins.select, LOW)
  if (name.startsWith('RES')) return orElse(pins.reset, tied('an RC reset circuit, or logic supply'))
  if (/^(R\/W|W\/R)/.test(name)) return bus === '8080' ? orElse(pins.strobe, LOW) : LOW
  if (/^(E\b|R\/D)/.test(name)) return bus === '8080' ? HIGH : orElse(pins.strobe, LOW)
  if (!/^(D\/?C|A0)/.test(name)) return undefined
  if (bus !== 'i2c') return orElse(pins.dataCommand, LOW)
  return tied(`${(address & 1 ? HIGH : LOW).to}, for address ${hexLiteral(address)}`)
}

/** Where each pin of the panel goes. Neighbours that go to the same place share a row. */
export function wiringTable(adapter: Adapter, panel: Panel, link: Link): Wire[] {
  const offer = adapter.buses[link.bus]
  if (!offer) return []
  const wired = { ...link, pins: pinsInUse(link, panel) }
  const { connector } = panel
  const names = connector?.pins ?? ['GND', 'VCC', ...MODULE_PINS[link.bus], 'RES']
  const rows: { first: number; last: number; destination: Destination }[] = []
  for (const [index, name] of names.entries()) {
    const own = connector?.parts[name]
    const destination = own
      ? tied(own)
      : (powerPin(name, adapter, panel, wired) ?? signalPin(name, offer, wired) ?? OPEN)
    const row = rows.at(-1)
    if (row?.destination.to === destination.to) row.last = index
    else rows.push({ first: index, last: index, destination })
  }
  return rows.map(({ first, last, destination }) => ({
    numbers: !connector ? '' : first === last ? `${first + 1}` : `${first + 1}–${last + 1}`,
    names: [...new Set(names.slice(first, last + 1))].join(', ').replace(/\b(D\d)(?:, D\d)+, (D\d)/, '$1–$2'),
    ...destination,
  }))
}

/** What the table cannot show. */
export function wiringNotes(adapter: Adapter, panel: Panel, link: Link): string[] {
  const { supply } = pinsInUse(link, panel)
  const straps = STRAPS[link.bus].toString(2).padStart(3, '0').split('').join(' ')
  const strapNames = panel.controller === 'sh1106' ? 'IM2 IM1 IM0' : 'BS2 BS1 BS0'
  return [
    ...(adapter.buses[link.bus]?.notes ?? []),
    ...(supply ? [`${supply} is high while the panel supply is to be on. Give it a 10 kΩ pull-down.`] : []),
    ...(panel.connector
      ? []
      : [
          `A module has its reference resistor on board, and jumpers that must set ${strapNames} to ${straps}.`,
        ]),
  ]
}
