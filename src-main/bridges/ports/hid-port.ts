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
