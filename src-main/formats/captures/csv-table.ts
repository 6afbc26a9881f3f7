import { cellsOf, numberOf } from '@shared/tuning/readings'
import { badLine, quoted } from './format'
import { linesIn, type CaptureInput } from './input'

const SEPARATORS = [',', ';', '\t']
/** A title or a comment may stand above the header. */
const LINES_SEARCHED = 12
/** Times past this are dates. */
const LATEST_MICROS = 1e12

export interface Header {
  titles: string[]
  /** In lower case, with letters and digits only: `Time [s]` is `times`. */
  keys: string[]
  separator: string
}

export type HeaderTest = (keys: string[]) => boolean

/** An analyser in ASCII mode writes a quotation mark bare. */
function split(text: string, separator: string): string[] {
  if (text.split('"').length % 2 && text.includes('"')) return cellsOf(text, new RegExp(separator))
  return text.split(separator).map((cell) => cell.trim())
}

function headerOf(text: string, fits: HeaderTest): Header | undefined {
  return SEPARATORS.map((separator) => {
    const titles = split(text, separator)
    while (titles.at(-1) === '') titles.pop()
    return { titles, separator, keys: titles.map((title) => title.toLowerCase().replace(/[^a-z\d]/g, '')) }
  }).find(({ keys }) => keys.length > 1 && fits(keys))
}

/** The header, and the cells of the row below it, in the start of a file. */
export function tableStart(text: string, fits: HeaderTest): { header: Header; first: string[] } | undefined {
  const lines = text.split('\n').filter((line) => /[^\s,;"]/.test(line))
  for (const [index, line] of lines.slice(0, LINES_SEARCHED).entries()) {
    const header = headerOf(line, fits)
    if (header) return { header, first: split(lines[index + 1] ?? '', header.separator) }
  }
  return undefined
}

export interface Row {
  line: number
  cells: string[]
  header: Header
  /** The cell under the first of these keys that the header has. */
  cell(...keys: string[]): string
}

export function* rowsIn(input: CaptureInput, fits: HeaderTest): Generator<Row> {
  let header: Header | undefined
  let headerText = ''
  for (const [text, line] of linesIn(input)) {
    if (!header) [header, headerText] = [headerOf(text, fits), text]
    else if (text !== headerText && !/^([\s,;"]*$|#\s|\/\/)/.test(text)) {
      const { keys, separator } = header
      const cells = split(text, separator)
      const cell = (...wanted: string[]): string => cells[keys.findIndex((key) => wanted.includes(key))] ?? ''
      yield { line, cells, header, cell }
    }
  }
}

/** Reads seconds or ISO dates as microseconds. A capture that starts before its trigger, or at a date, starts at 0. */
export function clockOfRows(): (cell: string, line: number) => number {
  let origin: number | undefined
  return (cell, line) => {
    const [, date, fraction = '', zone = ''] = /^(\d{4}-.{14})(\.\d+)?(.*)$/.exec(cell) ?? []
    const isDate = date !== undefined && date.includes(':')
    const micros = isDate ? 1e3 * Date.parse(date + zone) + 1e6 * Number(fraction) : 1e6 * numberOf(cell)
    if (!Number.isFinite(micros)) throw badLine(line, `${quoted(cell)} is no time.`)
    origin ??= micros < 0 || micros > LATEST_MICROS ? micros : 0
    return micros - origin
  }
}
