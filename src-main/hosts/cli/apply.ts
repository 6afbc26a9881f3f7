import { controllerOf } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import { parseInteger } from '@shared/hex'
import { linkSchema, type Cost, type Link } from '@shared/link/link'
import { recipeOf } from '@shared/panels/recipe'
import type { Bus } from '@shared/panels/schema'
import type { Project } from '@shared/project/project'
import { counted } from '@shared/words'
import { defaultLink } from '../../bridges/link-rules'
import { Script } from '../../drivers/graphic/script'
import { startUp } from '../../drivers/graphic/start-up'
import { GraphicEmulator } from '../../emulators/graphic/emulator'
import { PortOpener } from '../../studio/port-opener'
import { VirtualClock } from '../../time/clock'
import { load, loadPictures, type PictureOptions, type SourceOptions } from './load'
import { print, printJson } from './output'

interface LinkOptions {
  bridge: string
  bus?: Bus
  address?: string
  clock?: string
  resetPin?: string
}

function parseAddress(text: string): number {
  const parsed = linkSchema.shape.address.safeParse(parseInteger(text))
  if (parsed.success) return parsed.data
  throw new StudioError(
    'bad-value',
    `${text} is not a 7-bit I²C address.`,
    "Use 0x08 to 0x77. A datasheet's 0x78 and 0x7A are 0x3C and 0x3D.",
  )
}

function parseClock(text: string): number {
  const [, amount, prefix = ''] = /^(\d+(?:\.\d+)?)\s*([km]?)(?:hz)?$/.exec(text.toLowerCase()) ?? []
  if (amount) return Math.round(Number(amount) * (prefix === 'k' ? 1e3 : prefix === 'm' ? 1e6 : 1))
  throw new StudioError('bad-value', `${text} is not a clock.`, 'Write it as in 400k or 100000.')
}

/** A project's link settings hold if they are for the bridge that was asked for. */
function linkOf({ link, panel }: Project, options: LinkOptions): Link {
  const base = link.bridge === options.bridge ? link : defaultLink(options.bridge, panel, link.address)
  const resetPin = options.resetPin?.toUpperCase()
  return {
    ...base,
    bus: options.bus ?? base.bus,
    address: options.address === undefined ? base.address : parseAddress(options.address),
    clockHz: options.clock === undefined ? base.clockHz : parseClock(options.clock),
    pins: resetPin === undefined ? base.pins : resetPin === 'NONE' ? {} : { reset: resetPin },
  }
}

export async function apply(
  source: string | undefined,
  options: SourceOptions & PictureOptions & LinkOptions,
): Promise<void> {
  const { project } = await load(source, options)
  const { panel, sequence } = project
  const pictures = await loadPictures(project, options)
  const port = await new PortOpener(new VirtualClock()).open(panel, linkOf(project, options))
  let chip = new GraphicEmulator(controllerOf(panel))

  const send = async ({ steps, model }: Script): Promise<Cost> => {
    const before = { ...port.bridge.cost }
    await port.send(steps)
    chip = model
    const { busBytes, usbRoundTrips } = port.bridge.cost
    return { busBytes: busBytes - before.busBytes, usbRoundTrips: usbRoundTrips - before.usbRoundTrips }
  }
  try {
    const init = await send(startUp(chip, { panel, sequence, picture: null }, port))
    const images: Cost[] = []
    for (const picture of pictures)
      images.push(await send(new Script(chip, port).draw(recipeOf(panel, sequence), picture)))

    if (options.json) return printJson({ init, images })
    for (const [index, cost] of [init, ...images].entries()) {
      const what = index ? `Picture ${index}` : 'Init'
      print(
        `${what} sent: ${counted(cost.busBytes, 'bus byte')}, ${counted(cost.usbRoundTrips, 'round trip')}`,
      )
    }
  } finally {
    await port.bridge.close()
  }
}
