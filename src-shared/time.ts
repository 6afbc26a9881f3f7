const UNITS: Record<string, number> = { s: 1e6, ms: 1e3, us: 1, µs: 1, μs: 1, ns: 1e-3, ps: 1e-6, fs: 1e-9 }

/** Reads `1.5s`, `20 ms` or `600us` as microseconds. A bare number is seconds. */
export function parseMicros(text: string): number | undefined {
  const [, number, unit] = /^(\d+\.?\d*(?:e[+-]?\d+)?|\.\d+)\s*(\D*)$/.exec(text.trim().toLowerCase()) ?? []
  const scale = Object.hasOwn(UNITS, unit || 's') ? UNITS[unit || 's'] : undefined
  return number === undefined || scale === undefined ? undefined : Number(number) * scale
}

/** A place in a capture, to the microsecond. */
export function formatSeconds(micros: number): string {
  return `${(micros / 1e6).toFixed(6)} s`
}
