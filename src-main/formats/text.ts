import { StudioError } from '@shared/errors'
import { LIMITS } from '@shared/limits'

/** Without a byte-order mark, UTF-16 shows by the zero halves of its ASCII characters. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const start = bytes.subarray(0, 400)
  const zerosAt = (parity: number): number => start.filter((byte, at) => !byte && at % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  if (Math.abs(even - odd) <= start.length / 4) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

/** One damaged byte should not turn every other accent into two wrong letters. */
function mostlyUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes)
  const damaged = text.length - text.replaceAll('\ufffd', '').length
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '').length
  return damaged * 3 <= beyondAscii ? text : undefined
}

/** Latin-1 often passes for GBK, but its high bytes stand alone where Chinese has runs of them. */
function looksChinese(bytes: Uint8Array): boolean {
  const isHigh = (at: number): boolean => (bytes[at] ?? 0) >= 0x80
  const high = bytes.filter((_, at) => isHigh(at)).length
  return bytes.filter((_, at) => isHigh(at) && (isHigh(at - 1) || isHigh(at + 1))).length > high / 2
}

/** Decodes UTF-8, UTF-16, GBK or Latin-1 into text with `\n` line ends and plain spaces. */
export function decodeText(bytes: Uint8Array, mostBytes: number = LIMITS.sourceBytes): string {
  if (bytes.length > mostBytes) {
    throw new StudioError(
      'over-limit',
      `The source is past the limit of ${mostBytes / 2 ** 20} MB.`,
      'Cut it down to the init and what that uses.',
    )
  }
  const utf16 = utf16Order(bytes)
  const text = utf16
    ? new TextDecoder(utf16).decode(bytes)
    : (strictly('utf-8', bytes) ??
      mostlyUtf8(bytes) ??
      (looksChinese(bytes) ? strictly('gbk', bytes) : undefined) ??
      new TextDecoder('windows-1252').decode(bytes))
  // Text copied from a PDF or a web page brings odd spaces, and DOS editors end a file with Ctrl+Z.
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u200b\ufeff]|\p{Cc}(?<![\n\t])$/gu, '')
    .replace(/\p{Zs}/gu, ' ')
}

/** Blanks the Markdown fence that comes with code copied from a chat or a README. Line numbers stay. */
export function withoutFence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/^[ \t]*```[\w+]*[ \t]*$/gm, '') : text
}
