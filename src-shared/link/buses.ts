import { BUSES, type Bus, type Panel } from '../panels/schema'
import type { Adapter } from './adapter'

const BUS_LABELS: Record<Bus, string> = {
  i2c: 'I²C',
  spi: '4-wire SPI',
  spi3: '3-wire SPI',
  6800: '6800 parallel',
  8080: '8080 parallel',
}

export function busLabel(bus: Bus, { family }: Panel): string {
  const own: Partial<Record<Bus, string>> =
    family === 'character' ? { i2c: 'I²C backpack', spi: 'serial' } : {}
  return own[bus] ?? BUS_LABELS[bus]
}

export function formatHertz(hertz: number): string {
  return hertz >= 1e6 ? `${Number((hertz / 1e6).toFixed(2))} MHz` : `${hertz / 1000} kHz`
}

/** The clocks that both ends can take, if both have the bus. */
export function clockRange(
  adapter: Adapter,
  panel: Panel,
  bus: Bus,
): [slowest: number, fastest: number] | undefined {
  const [range, limit] = [adapter.buses[bus]?.clocks, panel.buses[bus]]
  return range && limit && limit >= range[0] ? [range[0], Math.min(range[1], Math.floor(limit))] : undefined
}

export function sharedBuses(adapter: Adapter, panel: Panel): Bus[] {
  return BUSES.filter((bus) => clockRange(adapter, panel, bus))
}
