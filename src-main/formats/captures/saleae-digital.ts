// Saleae Logic's raw digital export: a time, and a column for each channel or one hex number for them all.

import { clockOfRows, rowsIn, tableStart, type HeaderTest, type Row } from './csv-table'
import { MOST_PROBES, badLine, quoted, type CaptureReader, type Recording } from './format'
import type { CaptureInput } from './input'

const PACKED = 'datahex'
const PACKED_PROBES = 16

const fits: HeaderTest = ([first = '']) => /^(times?|samples?)$/.test(first)
const isLevel = (cell: string): boolean => cell === '0' || cell === '1'

function levelsOf({ cells, header, line }: Row, count: number): number {
  if (header.keys[1] === PACKED) {
    const cell = cells[1] ?? ''
    if (/^(0x)?[\da-f]+$/i.test(cell)) return parseInt(cell, 16) & 0xffff
    throw badLine(line, `${quoted(cell)} is no hex number.`)
  }
  let levels = 0
  for (let probe = 0; probe < count; probe++) {
    const cell = cells[probe + 1] ?? ''
    if (!isLevel(cell))
      throw badLine(line, `${header.titles[probe + 1]} is ${quoted(cell)}, where a level is 0 or 1.`)
    if (cell === '1') levels |= 1 << probe
  }
  return levels
}

function read(input: CaptureInput): Recording {
  const [first] = rowsIn(input, fits)
  const { keys = [], titles = [] } = first?.header ?? {}
  const probes =
    keys[1] === PACKED
      ? Array.from({ length: PACKED_PROBES }, (_, probe) => `Channel ${probe}`)
      : titles.slice(1, 1 + MOST_PROBES)
  const untimed = keys[0]?.startsWith('sample')
  return {
    kind: 'levels',
    probes,
    untimed,
    async scan(sink) {
      const timeOf = clockOfRows()
      let [micros, told]: [number, number | undefined] = [0, undefined]
      for (const row of rowsIn(input, fits)) {
        const next = timeOf(row.cells[0] ?? '', row.line) / (untimed ? 1e6 : 1)
        if (next < micros) throw badLine(row.line, 'The time runs backwards.', 'Sort the rows by time.')
        const levels = levelsOf(row, probes.length)
        micros = next
        if (levels !== told) sink(micros, (told = levels))
      }
      return micros
    },
  }
}

export const saleaeDigitalReader: CaptureReader = {
  recognises({ text }) {
    const { header, first = [] } = tableStart(text, fits) ?? {}
    const levels = first.slice(1, header?.keys.length)
    return header?.keys[1] === PACKED || (levels.length > 1 && levels.every(isLevel))
  },
  read,
}
