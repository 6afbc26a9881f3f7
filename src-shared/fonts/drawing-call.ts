// The firmware that draws a text as the preview shows it.

import { hex } from '../hex'
import { fontIdentifier, lineHeight, TILE, tileCell } from './export-layout'
import type { Lettering } from './placement'

const NEWLINE = 0x0a

/** Each line as its characters' codes, without what a string in UTF-8 or in C cannot hold. */
export function linesOf(text: string): number[][] {
  return text
    .replace(/\p{Cs}/gu, '')
    .split(/\r\n?|\n/)
    .map((line) => Array.from(line, (character) => character.codePointAt(0) ?? 0).filter(Boolean))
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

function utf8Literal(codes: number[]): string {
  const bytesOf = (character: string): string => [...new TextEncoder().encode(character)].map(octal).join('')
  return withoutTrigraphs(literal(codes, bytesOf))
}

/** One byte a character, whatever the encoding of the sketch. */
function byteLiteral(codes: number[]): string {
  const bytes = codes.filter((code) => code <= 0xff)
  return withoutTrigraphs(literal(bytes, (character) => octal(character.charCodeAt(0)), /[^ -~]/g))
}

function pythonLiteral(codes: number[]): string {
  return literal(codes, (character) => `\\U${hex(character.codePointAt(0) ?? 0).padStart(8, '0')}`)
}

function statements({ font, target, text, at: { x, y } }: Lettering): string[] {
  const name = fontIdentifier(font)
  const lines = linesOf(text)
  const whole = lines.flatMap((codes, row) => (row ? [NEWLINE, ...codes] : codes))
  const oneCallALine = (step: number): string[] => [
    `${target}.setFont(${name});`,
    ...lines.flatMap((codes, row) =>
      codes.length > 0 ? `${target}.drawUTF8(${x}, ${y + row * step}, ${utf8Literal(codes)});` : [],
    ),
  ]
  switch (target) {
    case 'u8g2':
      return oneCallALine(lineHeight(font))
    case 'u8x8':
      return oneCallALine(tileCell(font).height / TILE)
    case 'gfx':
      return [
        `display.setFont(&${name});`,
        `display.setCursor(${x}, ${y});`,
        `display.print(${byteLiteral(whole)});`,
      ]
    case 'lvgl':
      return [
        `lv_obj_set_style_text_font(label, &${name}, 0);`,
        `lv_obj_set_pos(label, ${x}, ${y});`,
        `lv_label_set_text(label, ${utf8Literal(whole)});`,
      ]
    case 'c':
      return [`${name}_draw(frame, WIDTH, HEIGHT, ${x}, ${y}, ${utf8Literal(whole)});`]
    case 'micropython':
      return [`${name}.draw(display, ${pythonLiteral(whole)}, ${x}, ${y})`]
    case 'bdf':
      return []
  }
}

/** The library's calls that draw this, one a line. BDF has no library, and gets none. */
export function drawingCall(lettering: Lettering): string {
  return statements(lettering).join('\n')
}
