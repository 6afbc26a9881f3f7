export const BAUD_RATE = 1_000_000
export const CLOCKS_HZ = [100_000, 400_000] as const
export const LONGEST_CHUNK = 64

const code = (letter: string): number => letter.charCodeAt(0)

export const COMMAND = {
  /** Does nothing, except that it ends the bit-bang, capture and monitor modes. */
  idle: code('@'),
  echo: code('e'),
  info: code('?'),
  slow: code('1'),
  fast: code('4'),
  pullUps: code('u'),
  resetBus: code('x'),
  start: code('s'),
  stop: code('p'),
  /** Takes a count, and acknowledges every byte. */
  readOn: code('a'),
  /** These two have the count, less one, added to them. */
  readLast: 0x80,
  write: 0xc0,
} as const

/** The answers to a START, a write and a bus reset are this plus their flags. */
export const FLAGS_BASE = 0x30
export const STATUS = { ack: 1, timeout: 2, arbitrationLost: 4 } as const
export const LINE_HIGH = { SDA: 2, SCL: 1 } as const

export const INFO_LENGTH = 80

export interface Info {
  model: string
  clockHz: number
}

export function parseInfo(bytes: readonly number[]): Info | undefined {
  const fields = /^\[([ -~]*)\]$/.exec(String.fromCharCode(...bytes))?.[1]?.split(/ +/)
  return fields && { model: fields[0] ?? '', clockHz: Number(fields[9]) * 1000 }
}
