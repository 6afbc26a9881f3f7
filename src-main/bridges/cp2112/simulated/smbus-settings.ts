interface Field {
  offset: number
  size: number
  accepts(value: number): boolean
}

const FIELDS = {
  clockHz: { offset: 0, size: 4, accepts: (hertz) => hertz > 0 },
  ownAddress: { offset: 4, size: 1, accepts: (shifted) => shifted % 2 === 0 },
  autoSendReads: { offset: 5, size: 1, accepts: (flag) => flag <= 1 },
  writeTimeoutMillis: { offset: 6, size: 2, accepts: (millis) => millis <= 1000 },
  readTimeoutMillis: { offset: 8, size: 2, accepts: (millis) => millis <= 1000 },
  giveUpOnLowScl: { offset: 10, size: 1, accepts: (flag) => flag <= 1 },
  retries: { offset: 11, size: 2, accepts: (count) => count <= 1000 },
} satisfies Record<string, Field>

/** Feature report 06, after its ID. It starts at 100 kHz, with no timeouts and no limit on retries. */
export class SmbusSettings {
  readonly bytes = [0x00, 0x01, 0x86, 0xa0, 0x02, 0, 0, 0, 0, 0, 0, 0, 0]

  get(name: keyof typeof FIELDS): number {
    return fieldValue(this.bytes, FIELDS[name])
  }

  /** A field that is out of range is ignored, and the others are taken. */
  set(bytes: readonly number[]): void {
    for (const field of Object.values(FIELDS)) {
      if (!field.accepts(fieldValue(bytes, field))) continue
      this.bytes.splice(field.offset, field.size, ...bytes.slice(field.offset, field.offset + field.size))
    }
  }
}

function fieldValue(bytes: readonly number[], { offset, size }: Field): number {
  return bytes.slice(offset, offset + size).reduce((value, byte) => value * 256 + byte, 0)
}
