import { z } from 'zod'
import { GRAPHIC_CONTROLLERS, controllerOf, type GraphicControllerId } from '../controllers/registry'

const byte = z.int().min(0).max(255)
const positive = z.number().positive()
const millimetres = z.tuple([positive, positive])
const segment = z.int().min(0).max(131)
const common = z.int().min(0).max(63)

export const BUSES = ['i2c', 'spi', 'spi3', '6800', '8080'] as const
export type Bus = (typeof BUSES)[number]

/** Seen from the side where A1 C8 is upright. */
const wiring = z.strictObject({
  leftSegment: segment,
  rightSegment: segment,
  /** COM signals as numbered under `comPins` and `comSwap`, which fix the pad of each row. */
  topCom: common,
  bottomCom: common,
  comPins: z.enum(['sequential', 'alternative']),
  comSwap: z.boolean().default(false),
  /** What no source confirms. */
  assumed: z.array(z.enum(['rows', 'columns'])).default([]),
})

/** The datasheet's figures, taken with as many rows scanned as the glass has. */
const measured = z.strictObject({
  luminance: z.array(z.strictObject({ contrast: byte, cdPerM2: positive })).default([]),
  lifetime: z.array(z.strictObject({ cdPerM2: positive, hours: positive })).default([]),
  power: z.array(z.strictObject({ contrast: byte, lit: positive.max(1), milliwatts: positive })).default([]),
  /** `bench` for a curve that the user has measured. */
  luminanceFrom: z.enum(['datasheet', 'bench']).optional(),
  /** Other settings that the figures hold for. */
  conditions: z.record(z.string(), byte).default({}),
})

/** A bare panel's pins, from pin 1, as its datasheet names them. */
const connector = z.strictObject({
  pins: z.array(z.string()),
  referenceOhms: positive.optional(),
  /** What goes on the pins that carry no signal, by name. */
  parts: z.record(z.string(), z.string()).default({}),
})

const everyPanel = {
  id: z.string().regex(/^[a-z\d][a-z\d.-]*$/),
  name: z.string().min(1),
  /** A part with a datasheet, or a generic module that many makers sell. */
  kind: z.enum(['part', 'module']),
  /** `cie` is the CIE 1931 x and y of a lit dot. */
  colour: z.strictObject({ name: z.string(), cie: z.tuple([positive.max(1), positive.max(1)]) }),
  dots: z.strictObject({ size: millimetres, pitch: millimetres, assumed: z.boolean().default(false) }),
  /** The logic supply in volts. */
  logic: z
    .strictObject({ least: positive, usual: positive, most: positive })
    .default({ least: 1.65, usual: 3.3, most: 3.3 }),
  /** The fastest clock in Hz of each bus that the panel has. */
  buses: z.partialRecord(z.enum(BUSES), positive),
  sequenceFrom: z.enum(['datasheet', 'assumed']),
  /** The default sequence, as the lines of a `.steps` file. */
  sequence: z.array(z.string()),
}

/** Its size is in dots, without the gaps between cells. `spi` is its 10-bit serial bus, and `i2c` a PCF8574 backpack. */
const characterPanel = z.strictObject({
  ...everyPanel,
  family: z.literal('character'),
  controller: z.literal('ws0010'),
  width: z.literal(80),
  height: z.literal(16),
  /** The datasheet's typical figures. The chip has no contrast setting. */
  rated: z.strictObject({ cdPerM2: positive, hours: positive, milliwatts: positive }).optional(),
})

/** Its size is that of the video, which lies within a larger array. */
const microPanel = z.strictObject({
  ...everyPanel,
  family: z.literal('micro'),
  controller: z.literal('sxga037'),
  width: z.literal(1280),
  height: z.literal(1024),
  /** For an all-white picture: at each of two luminances, two refresh rates. */
  power: z.array(z.strictObject({ cdPerM2: positive, hertz: positive, milliwatts: positive })).length(4),
})

export const graphicPanel = z
  .strictObject({
    ...everyPanel,
    family: z.literal('graphic').default('graphic'),
    controller: z.enum(Object.keys(GRAPHIC_CONTROLLERS) as GraphicControllerId[]),
    width: z.int().min(1).max(132),
    height: z.int().min(1).max(64),
    wiring,
    supply: z.discriminatedUnion('from', [
      z.strictObject({ from: z.literal('pump') }),
      z.strictObject({ from: z.literal('external'), volts: positive.optional() }),
    ]),
    /** Whether a resistor or the chip itself sets the reference current. */
    reference: z.enum(['resistor', 'internal']).default('resistor'),
    connector: connector.optional(),
    measured: measured.prefault({}),
  })
  .refine(({ wiring, width }) => Math.abs(wiring.leftSegment - wiring.rightSegment) + 1 === width, {
    path: ['wiring'],
    message: 'the segments must span the width',
  })
  .refine(({ wiring, height }) => Math.abs(wiring.topCom - wiring.bottomCom) + 1 === height, {
    path: ['wiring'],
    message: 'the COM signals must span the height',
  })
  .refine(
    (panel) => Math.max(panel.wiring.leftSegment, panel.wiring.rightSegment) < controllerOf(panel).ramColumns,
    {
      path: ['wiring'],
      message: 'the controller has no such segment',
    },
  )

export const panelSchema = z.discriminatedUnion('controller', [graphicPanel, characterPanel, microPanel])

export type GraphicPanel = z.infer<typeof graphicPanel>
export type CharacterPanel = z.infer<typeof characterPanel>
export type MicroPanel = z.infer<typeof microPanel>
export type Panel = z.infer<typeof panelSchema>

/** The supply that the bench must give the glass, where the panel does not make it. */
export function externalSupply(panel: Panel): { volts?: number } | undefined {
  return panel.family === 'graphic' && panel.supply.from === 'external' ? panel.supply : undefined
}
