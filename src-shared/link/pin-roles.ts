import type { Bus, Panel } from '../panels/schema'
import { PIN_ROLES, type Link, type PinRole } from './link'

const ROLE_LABELS: Record<PinRole, string> = {
  select: 'Chip select',
  dataCommand: 'D/C',
  strobe: 'Strobe',
  reset: 'Reset',
  supply: 'Supply enable',
}

const NEEDED: Record<Bus, readonly PinRole[]> = {
  i2c: [],
  spi: ['dataCommand'],
  spi3: [],
  6800: ['dataCommand', 'strobe'],
  8080: ['dataCommand', 'strobe'],
}

/** A character panel's serial frame carries RS, and needs chip select to part one frame from the next. */
export function isNeeded(role: PinRole, bus: Bus, panel: Panel): boolean {
  return panel.family === 'character' && bus === 'spi' ? role === 'select' : NEEDED[bus].includes(role)
}

export function roleLabel(role: PinRole, panel: Panel): string {
  return role === 'dataCommand' && panel.family === 'character' ? 'RS' : ROLE_LABELS[role]
}

/** The roles that mean something for this panel on this bus. */
export function rolesOf(bus: Bus, panel: Panel): PinRole[] {
  const optional: Partial<Record<PinRole, boolean>> =
    panel.family === 'graphic'
      ? { select: bus !== 'i2c', reset: true, supply: panel.supply.from === 'external' }
      : { reset: panel.family === 'micro' }
  return PIN_ROLES.filter((role) => isNeeded(role, bus, panel) || optional[role])
}

/** A link remembers a supply pin through a panel that has no use for one. This leaves such pins out. */
export function pinsInUse({ bus, pins }: Link, panel: Panel): Link['pins'] {
  return Object.fromEntries(rolesOf(bus, panel).flatMap((role) => (pins[role] ? [[role, pins[role]]] : [])))
}
