import type { BridgeInfo } from '../contract/state'
import type { Bus, Panel } from '../panels/schema'

export const BUS_LABELS: Record<Bus, string> = {
  i2c: 'I²C',
  spi: '4-wire SPI',
  spi3: '3-wire SPI',
  6800: '6800 parallel',
  8080: '8080 parallel',
}

export function formatHertz(hertz: number): string {
  return hertz >= 1e6 ? `${Number((hertz / 1e6).toFixed(2))} MHz` : `${hertz / 1000} kHz`
}

/** The clocks that both ends can take, if both have the bus. */
export function clockRange(
  bridge: Pick<BridgeInfo, 'buses'>,
  panel: Panel,
  bus: Bus,
): [slowest: number, fastest: number] | undefined {
  const [range, limit] = [bridge.buses[bus], panel.buses[bus]]
  return range && limit ? [range[0], Math.min(range[1], limit)] : undefined
}
