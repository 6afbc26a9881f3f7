import type { Panel } from '../panels/schema'
import type { Adapter } from './adapter'
import { characterPlan } from './character-wiring'
import { graphicPlan } from './graphic-wiring'
import type { Link } from './link'
import { microPlan } from './micro-wiring'
import { pinsInUse } from './pin-roles'
import { tied, type Destination, type PinPlan } from './wire'

export interface Wire extends Destination {
  /** Empty where the pins have no numbers. */
  numbers: string
  names: string
}

function planOf(adapter: Adapter, panel: Panel, chosen: Link): PinPlan {
  const offer = adapter.buses[chosen.bus]
  if (!offer) return { pins: [], numbered: false, notes: [] }
  const link = { ...chosen, pins: pinsInUse(chosen, panel) }
  const { least, usual, most } = panel.logic
  const supply = tied(
    `${adapter.volts >= least && adapter.volts <= most ? adapter.volts : usual} V logic supply`,
  )
  const plan =
    panel.family === 'graphic'
      ? graphicPlan(panel, offer, link, supply)
      : (panel.family === 'micro' ? microPlan : characterPlan)(offer, link, supply)
  // What a bridge says of SPI is about the chip select and RES# of graphic panels.
  const ofBridge = panel.family !== 'graphic' && link.bus === 'spi' ? [] : offer.notes
  return { ...plan, notes: [...ofBridge, ...plan.notes] }
}

/** Where each pin of the panel goes. Neighbours that go to the same place share a row. */
export function wiringTable(adapter: Adapter, panel: Panel, link: Link): Wire[] {
  const { pins, numbered } = planOf(adapter, panel, link)
  const rows: { first: number; names: string[]; destination: Destination }[] = []
  for (const [index, [name, destination]] of pins.entries()) {
    const row = rows.at(-1)
    if (row?.destination.to === destination.to) row.names.push(name)
    else rows.push({ first: index + 1, names: [name], destination })
  }
  return rows.map(({ first, names, destination }) => ({
    numbers: !numbered ? '' : names.length === 1 ? `${first}` : `${first}–${first + names.length - 1}`,
    names: [...new Set(names)]
      .join(', ')
      .replace(/\b(DB?\d)(?:, DB?\d)+, (DB?\d)/, '$1–$2')
      .replace(/^MIPI_.*/, 'MIPI, five pairs'),
    ...destination,
  }))
}

/** What the table cannot show. */
export function wiringNotes(adapter: Adapter, panel: Panel, link: Link): string[] {
  return planOf(adapter, panel, link).notes
}
