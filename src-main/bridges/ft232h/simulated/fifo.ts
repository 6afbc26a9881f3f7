const CAPACITY = 1024

/** One of the chip's two buffers. */
export class Fifo {
  length = 0
  private readonly bytes = new Uint8Array(CAPACITY)
  private first = 0

  get room(): number {
    return CAPACITY - this.length
  }

  /** What finds no room is lost. */
  push(byte: number): void {
    if (this.length < CAPACITY) this.bytes[(this.first + this.length++) % CAPACITY] = byte
  }

  shift(): number {
    const byte = this.bytes[this.first] ?? 0
    this.first = (this.first + 1) % CAPACITY
    this.length--
    return byte
  }

  clear(): void {
    this.length = 0
  }
}
