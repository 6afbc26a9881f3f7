// What all ports share, since each ends in a USB cable.

import { StudioError } from '@shared/errors'

/** A full-speed interrupt endpoint moves one report in each frame. */
export const USB_FRAME_MICROS = 1000

export function deviceLost(name: string, cause: string): StudioError {
  return new StudioError(
    'device-lost',
    `The ${name} was unplugged or has stopped answering (${cause}).`,
    'Check its USB cable and plug it in again.',
  )
}

export function deviceMissing(name: string): StudioError {
  return new StudioError(
    'device-missing',
    `The ${name} is not plugged in.`,
    'Plug it in, with a USB cable that carries data.',
  )
}
