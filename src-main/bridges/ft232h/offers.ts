import type { Adapter, BusOffer } from '@shared/link/adapter'
import { PINS } from './pins'

/** D0 to D2 belong to the shift engine. */
const FREE_PINS = PINS.slice(3)
const CONTROL_PINS = { reset: 'D5', supply: 'D6' }

/** Outside MPSSE the chip is a UART, which drives its DTR# high. */
const UNFIT_FOR_SUPPLY = ['D4']

const SPI = {
  clocks: [1000, 30_000_000],
  lines: { clock: 'D0', data: 'D1' },
  pins: FREE_PINS,
  unfitForSupply: UNFIT_FOR_SUPPLY,
  notes: ['If CS# is tied low, wire RES#: nothing else gets the panel back in step after a broken transfer.'],
} satisfies Partial<BusOffer>

const PARALLEL = {
  clocks: [1000, 1_600_000],
  lines: { data: 'C0–C7' },
  pins: FREE_PINS.filter((pin) => pin.startsWith('D')),
  unfitForSupply: UNFIT_FOR_SUPPLY,
  suggestedPins: { select: 'D3', dataCommand: 'D4', strobe: 'D7', ...CONTROL_PINS },
} satisfies Partial<BusOffer>

export const OFFERS: Adapter['buses'] = {
  i2c: {
    clocks: [10_000, 1_000_000],
    lines: { clock: 'D0', data: 'D1 and D2' },
    pins: FREE_PINS,
    unfitForSupply: UNFIT_FOR_SUPPLY,
    suggestedPins: CONTROL_PINS,
    notes: [
      "Join D1 and D2, or turn on the board's I²C switch if it has one.",
      'SDA and SCL each need a pull-up of 2.2 to 4.7 kΩ, unless a board has one.',
    ],
  },
  spi: { ...SPI, suggestedPins: { select: 'D3', dataCommand: 'D4', ...CONTROL_PINS } },
  spi3: { ...SPI, suggestedPins: { select: 'D3', ...CONTROL_PINS } },
  6800: {
    ...PARALLEL,
    notes: ['E needs a pull-down of 10 kΩ or less, and should not be D4.'],
  },
  8080: { ...PARALLEL, notes: [] },
}
