import { once } from 'node:events'
import type { SupplyRequest } from '@shared/contract/state'
import { controllerOf } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import type { Cost, Link } from '@shared/link/link'
import { voltageMismatch } from '@shared/link/voltage'
import { recipeOf } from '@shared/panels/recipe'
import type { Panel } from '@shared/panels/schema'
import { counted } from '@shared/words'
import type { PanelPort } from '../../drivers/graphic/panel-port'
import { Script } from '../../drivers/graphic/script'
import { startUp } from '../../drivers/graphic/start-up'
import { GraphicEmulator } from '../../emulators/graphic/emulator'
import { PortOpener } from '../../studio/port-opener'
import { VirtualClock } from '../../time/clock'
import { linkOf, type LinkOptions } from './link-options'
import { load, loadPictures, type PictureOptions, type SourceOptions } from './load'
import { print, printJson, say } from './output'

/** A script has nobody to wait for. */
async function askForSupply({ on, volts }: SupplyRequest): Promise<void> {
  const request = `the panel's ${volts} V supply ${on ? 'on' : 'off'}`
  if (!process.stdin.isTTY) return say(`The sequence needs ${request} from here on.`)
  say(`Switch ${request} now, then press Enter.`)
  await once(process.stdin.resume(), 'data')
  process.stdin.pause()
}

async function openPort(panel: Panel, link: Link, levelShifter = false): Promise<PanelPort> {
  const opener = new PortOpener(new VirtualClock(), askForSupply)
  const { kind, simulated } = opener.nameOf(link.bridge)
  const mismatch = voltageMismatch(kind, panel)
  if (levelShifter) opener.confirmLevelShifter(panel, link)
  else if (mismatch && (simulated || mismatch.level === 'too low'))
    say(`${mismatch.message} ${mismatch.hint}`)
  try {
    return await opener.open(panel, link)
  } catch (error) {
    if (!(error instanceof StudioError) || error.code !== 'too-much-voltage') throw error
    throw new StudioError(error.code, error.message, `${error.hint} Then add --level-shifter.`)
  }
}

export async function apply(
  source: string | undefined,
  options: SourceOptions & PictureOptions & LinkOptions,
): Promise<void> {
  const { project } = await load(source, options)
  const { panel, sequence } = project
  const pictures = await loadPictures(project, options)
  const port = await openPort(panel, linkOf(project, options), options.levelShifter)
  const confirmed = port.bridge.confirmsWrites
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
      images.push(await send(new Script(chip.asKnown(), port).redraw(recipeOf(panel, sequence), picture)))

    if (options.json) return printJson({ init, images, confirmed })
    for (const [index, { busBytes, usbRoundTrips }] of [init, ...images].entries()) {
      const what = `${index ? `Picture ${index}` : 'Init'} sent${confirmed ? '' : ', unconfirmed'}`
      print(`${what}: ${counted(busBytes, 'bus byte')}, ${counted(usbRoundTrips, 'round trip')}`)
    }
  } finally {
    await port.bridge.close()
  }
}
