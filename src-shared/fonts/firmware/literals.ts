// A text as a string literal in firmware.

import { hex } from '../../hex'

const NEWLINE = 0x0a

export function joined(lines: number[][]): number[] {
  return lines.flatMap((codes, row) => (row ? [NEWLINE, ...codes] : codes))
}

function octal(byte: number): string {
  return `\\${byte.toString(8).padStart(3, '0')}`
}

function literal(
  codes: number[],
  escaped: (character: string) => string,
  unsafe = /(?! )[\p{C}\p{Z}]/gu,
): string {
  const text = codes.map((code) => String.fromCodePoint(code)).join('')
  const written = (character: string): string => (character === '\n' ? '\\n' : escaped(character))
  return `"${text.replace(/["\\]/g, '\\$&').replace(unsafe, written)}"`
}

function withoutTrigraphs(code: string): string {
  return code.replace(/(?<=\?)\?/g, '\\?')
}

export function utf8Literal(codes: number[]): string {
  const bytesOf = (character: string): string => [...new TextEncoder().encode(character)].map(octal).join('')
  return withoutTrigraphs(literal(codes, bytesOf))
}

/** One byte a character, whatever the encoding of the sketch. */
export function byteLiteral(codes: number[]): string {
  const bytes = codes.filter((code) => code <= 0xff)
  return withoutTrigraphs(literal(bytes, (character) => octal(character.charCodeAt(0)), /[^ -~]/g))
}

export function pythonLiteral(codes: number[]): string {
  return literal(codes, (character) => `\\U${hex(character.codePointAt(0) ?? 0).padStart(8, '0')}`)
}
