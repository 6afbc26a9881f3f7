import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export function report(what: string, figure: string): void {
  console.log(`${what.padEnd(52)} ${figure}`)
}

export function percentile(samples: readonly number[], share: number): number {
  const sorted = [...samples].sort((a, b) => a - b)
  return sorted[Math.ceil(share * sorted.length) - 1]!
}

export function spread(millis: readonly number[]): string {
  return `median ${percentile(millis, 0.5).toFixed(1)} ms, 95 % within ${percentile(millis, 0.95).toFixed(1)} ms`
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'oled-bench-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
