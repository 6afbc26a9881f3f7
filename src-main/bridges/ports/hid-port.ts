import { StudioError } from '@shared/errors'

/** A full-speed interrupt endpoint moves one report in each frame. */
export const USB_FRAME_MICROS = 1000

/**
 * An open HID device with numbered reports: byte 0 is always the ID.
 * Calls run one after another, and fail with a `StudioError` that has a device code.
 */
export interface HidPort {
  /** Resolves once the report has been sent, which does not mean that the device acted on it. */
  write(report: readonly number[]): Promise<void>
  /** The oldest unread input report, or an empty one at the timeout. A timeout of 0 does not wait. */
  read(timeoutMicros: number): Promise<Uint8Array>
  /** The result may be longer than `length`. */
  getFeature(id: number, length: number): Promise<Uint8Array>
  setFeature(report: readonly number[]): Promise<void>
  close(): Promise<void>
}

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
