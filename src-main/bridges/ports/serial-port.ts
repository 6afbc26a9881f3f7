import { StudioError } from '@shared/errors'

/** An open serial port: 8N1, no flow control. Calls fail with a `StudioError` that has a device code. */
export interface SerialPort {
  /** Queues the bytes. Only an answer tells that the device got them. */
  write(bytes: readonly number[]): void
  /** Some of the input, split anywhere, or nothing at the timeout. A timeout of 0 does not wait. */
  read(timeoutMicros: number): Promise<Uint8Array>
  /** It never fails. */
  close(): Promise<void>
}

export type SerialOpener = (baudRate: number) => Promise<SerialPort>

/** A start bit, eight data bits and a stop bit. */
export function serialByteMicros(baudRate: number): number {
  return 10e6 / baudRate
}

export function portBusy(name: string): StudioError {
  return new StudioError(
    'device-denied',
    `The ${name} is in use by another program.`,
    "Close whatever has its port open, such as the Arduino IDE's serial monitor or a terminal.",
  )
}
