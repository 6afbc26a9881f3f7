export function hex(value: number): string {
  return value.toString(16).toUpperCase().padStart(2, '0')
}

export function hexWord(value: number): string {
  return hex(value).padStart(4, '0')
}

export function hexLiteral(value: number): string {
  return `0x${hex(value)}`
}

export function hexBytes(bytes: readonly number[]): string {
  return bytes.map(hex).join(' ')
}

/** Reads `128`, `0x80`, `80h` or `0b10000000`. */
export function parseInteger(text: string): number | undefined {
  const word = text.trim().toLowerCase()
  if (/^(\d+|0x[\da-f]+|0b[01]+)$/.test(word)) return Number(word)
  return /^[\da-f]+h$/.test(word) ? parseInt(word, 16) : undefined
}
