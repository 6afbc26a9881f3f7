import { StudioError } from '@shared/errors'
import { BUS_LABELS, clockRange, formatHertz } from '@shared/link/buses'
import type { Link } from '@shared/link/link'
import { BUSES, type Panel } from '@shared/panels/schema'
import { alternatives } from '@shared/words'
import { USUAL_ADDRESS } from '../emulators/graphic/simulated-panel'
import { parseBridgeName, type BridgeName } from './registry'

/** A real bridge starts with no pin driven, since we cannot know what its pins are wired to. */
export function defaultLink(name: string, panel: Panel, address = USUAL_ADDRESS): Link {
  const { kind, simulated } = parseBridgeName(name)
  const clockHz = clockRange(kind, panel, 'i2c')?.[1] ?? 100_000
  return { bridge: name, bus: 'i2c', address, clockHz, pins: simulated ? kind.suggestedPins : {} }
}

export function requireUsable(link: Link, panel: Panel, { kind }: BridgeName): void {
  const range = clockRange(kind, panel, link.bus)
  if (!range) {
    const shared = BUSES.filter((bus) => clockRange(kind, panel, bus))
    const lacking = kind.buses[link.bus] ? panel.name : kind.name
    throw new StudioError(
      'bad-value',
      `The ${lacking} has no ${BUS_LABELS[link.bus]} bus.`,
      `Use ${alternatives(shared)}.`,
    )
  }
  if (link.clockHz < range[0] || link.clockHz > range[1]) {
    throw new StudioError(
      'bad-value',
      `The ${kind.name} and the ${panel.name} cannot run at ${formatHertz(link.clockHz)}.`,
      `Use ${range.map(formatHertz).join(' to ')}.`,
    )
  }
  const unknown = Object.values(link.pins).find((pin) => !kind.pins.includes(pin))
  if (unknown !== undefined)
    throw new StudioError(
      'bad-value',
      `The ${kind.name} has no pin ${unknown}.`,
      `Use ${alternatives(kind.pins)}.`,
    )
}
