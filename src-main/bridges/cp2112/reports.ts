/** The CP2112's HID reports, from Silicon Labs AN495. Lengths include the ID; numbers are big-endian. */

export interface Feature {
  id: number
  length: number
}

export const FEATURE = {
  gpioConfig: { id: 0x02, length: 5 },
  readLevels: { id: 0x03, length: 2 },
  writeLevels: { id: 0x04, length: 3 },
  version: { id: 0x05, length: 3 },
  smbusConfig: { id: 0x06, length: 14 },
} as const satisfies Record<string, Feature>

export const OUTPUT = {
  read: 0x10,
  writeThenRead: 0x11,
  sendReadData: 0x12,
  write: 0x14,
  sendStatus: 0x15,
  cancel: 0x17,
} as const

export const INPUT = { readData: 0x13, status: 0x16 } as const

/** Byte 1 of a status report. */
export const STATE = { idle: 0, busy: 1, complete: 2, failed: 3 } as const

/** Byte 2 of a status report, once the transfer has ended. */
export const RESULT = {
  addressNack: 0,
  busNotFree: 1,
  arbitrationLost: 2,
  readIncomplete: 3,
  writeIncomplete: 4,
  success: 5,
} as const

export const PART_NUMBER = 0x0c
export const OUTPUT_LENGTH = 64
export const LONGEST_PAYLOAD = 61
export const LONGEST_READ = 512
export const LONGEST_WRITE_BEFORE_READ = 16

export function word(value: number): number[] {
  return [(value >> 8) & 0xff, value & 0xff]
}
