import { StudioError } from '@shared/errors'

/** A transfer on a high-speed bus waits for the next one of these. */
export const USB_MICROFRAME_MICROS = 125

/**
 * A claimed USB interface with one bulk endpoint each way.
 * It takes one call at a time, and fails with a `StudioError` that has a device code.
 */
export interface UsbPort {
  /** The size of a full packet from the device. */
  readonly packetBytes: number
  /** A vendor request to the device, with no data. */
  control(request: number, value: number, index: number): Promise<void>
  /** Resolves with the number of bytes that the device took, which it may not have acted on yet. */
  write(bytes: Uint8Array, timeoutMicros: number): Promise<number>
  /** Ends at the first packet that is not full, or after this many. */
  read(mostPackets: number): Promise<Uint8Array>
  /** Hands the interface back to the operating system. It never fails. */
  close(): Promise<void>
}

export function usbTimeout(name: string): StudioError {
  return new StudioError(
    'bus-timeout',
    `A USB transfer with the ${name} did not end in time.`,
    'Plug it in again, with another cable or without a hub.',
  )
}

export function usbBusy(name: string, cause: string): StudioError {
  return new StudioError(
    'device-denied',
    `The ${name} is in use (${cause}).`,
    'Close any other program that uses it, or plug it in again.',
  )
}
