import { LONGEST_PAYLOAD, LONGEST_READ, LONGEST_WRITE_BEFORE_READ } from './reports'

const SHORTEST_TIMEOUT_MILLIS = 100

/** Nine clocks a byte, and one each for START and STOP. */
export function busMicros(busBytes: number, clockHz: number): number {
  return ((busBytes * 9 + 2) * 1e6) / clockHz
}

/** When the chip gives up. At slow clocks the longest transfer alone outlasts a fixed 100 ms. */
export function chipTimeoutMillis(direction: 'write' | 'read', clockHz: number): number {
  const longest = direction === 'write' ? 1 + LONGEST_PAYLOAD : 2 + LONGEST_WRITE_BEFORE_READ + LONGEST_READ
  return Math.max(SHORTEST_TIMEOUT_MILLIS, Math.ceil((2 * busMicros(longest, clockHz)) / 1000))
}
