// The bus log as a table: a transfer a row, with its step as a `.steps` line has it.

import { located } from '@shared/errors'
import { parseStep } from '@shared/sequence/steps-reader'
import { stepCode } from '@shared/sequence/steps-writer'
import { Tape, pushStep } from '../../capture/tape'
import { clockOfRows, rowsIn, tableStart, type HeaderTest } from './csv-table'
import type { CaptureReader, Recording } from './format'
import type { CaptureInput } from './input'
import type { KeptLog } from './kept-log'

const TITLES = ['Time [s]', 'Step', 'Lines', 'Meaning', 'Fate']
const [NOTE, PANEL] = ['note', 'panel']
/** In the Lines column: each byte went as two nibbles. */
const NIBBLES = '4'

const fits: HeaderTest = (keys) => ['times', 'step', 'fate'].every((key) => keys.includes(key))

/** A spreadsheet would run text that starts as a formula does. */
function cellOf(text: string): string {
  const plain = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text
  return /[",;\t\r\n]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain
}

export function logCsv({ panel, notes, transfers }: KeptLog): string {
  const rows = [
    TITLES,
    ['', PANEL, '', panel.id, ''],
    ...notes.map((note) => ['', NOTE, '', note, '']),
    ...transfers.map(({ micros, step, meaning, fate }) => [
      (micros / 1e6).toFixed(6),
      stepCode(step),
      'asNibbles' in step && step.asNibbles ? NIBBLES : '',
      meaning,
      fate,
    ]),
  ]
  // Excel reads UTF-8 only after a byte-order mark.
  return `\ufeff${rows.map((row) => row.map(cellOf).join(',')).join('\r\n')}\r\n`
}

function read(input: CaptureInput): Recording {
  const tape = new Tape()
  const timeOf = clockOfRows()
  const assumptions: string[] = []
  let panel: string | undefined
  for (const { cell, line } of rowsIn(input, fits)) {
    const code = cell('step').toLowerCase()
    if (code === PANEL) panel = cell('meaning')
    else if (code === NOTE) assumptions.push(cell('meaning'))
    else if (cell('fate').toLowerCase() !== 'failed') {
      const micros = timeOf(cell('times'), line)
      try {
        const step = parseStep(code)
        if (step) pushStep(tape, micros, step, Number(cell('lines')) === Number(NIBBLES))
      } catch (error) {
        throw located(`line ${line}`, error)
      }
    }
  }
  return { kind: 'transfers', traffic: tape.traffic, panel, assumptions }
}

export const logCsvReader: CaptureReader = {
  recognises: ({ text }) => tableStart(text, fits) !== undefined,
  read,
}
