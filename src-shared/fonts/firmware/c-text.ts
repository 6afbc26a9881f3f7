import { codeLabel, glyphName } from '../font'
import { byteList, comment, INDENT, inRows } from '../../code/c-syntax'

/** A block comment, since a line comment that ends in a backslash would swallow the next row. */
function glyphComment(code: number): string {
  return comment(code < 0x80 ? glyphName(code) : codeLabel(code))
}

export function glyphRow(code: number, members: string): string {
  return `${INDENT}{${members}}, ${glyphComment(code)}`
}

/** The rows of a byte array, each glyph from a new row. C has no empty array. */
export function bitmapRows(bitmaps: readonly { code: number; bytes: number[] }[]): string[] {
  const rows = bitmaps.flatMap(({ code, bytes }) =>
    inRows(bytes).map((row, index) => `${INDENT}${byteList(row)},${index ? '' : ` ${glyphComment(code)}`}`),
  )
  return rows.length > 0 ? rows : [`${INDENT}0x00,`]
}
