// A table of 16-bit addresses and their values, as pasted from a datasheet or saved by a spreadsheet.

import { StudioError, located } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { oneLine, type Step } from '@shared/sequence/steps'
import { parseStep, quoted, tooLong } from '@shared/sequence/steps-reader'
import type { ImportedSequence, ReadOptions, SequenceReader } from './format'
import { inUsualOrder } from './register-columns'
import { unusedOptions } from './script/source-notes'

interface Row {
  address: string
  value: string
  comment: string
}

const SEPARATOR = /[\s,;|"'=:{}()]+/
const ADDRESS = /^(?:0x[\da-f]{3,4}|[\da-f]{4}h?)$/i
const VALUE = /^(?:0x[\da-f]{1,2}|0?[\da-f]{1,2}h|[\da-f]{1,2})$/i
const MARKED = /^0x|h$/i
const WAIT = /^(?:delay|wait|sleep)\W{0,9}(\d+(?:\.\d+)?)\W{0,9}(ms|us|µs|s)\b/i
const LINES_TO_RECOGNISE = 200

const digitsOf = (word: string): string => word.replace(/^0x|h$/gi, '')

function cellsOf(line: string): string[] {
  return line
    .replace(/(\/\/|#).*/, '')
    .split(SEPARATOR)
    .filter(Boolean)
}

/** A row may start with its number. */
function rowOf(line: string): Row | undefined {
  const cells = cellsOf(line)
  const [address = '', value = ''] = cells.slice(
    Number(/^\d{1,3}\.?$/.test(cells[0] ?? '') && ADDRESS.test(cells[1] ?? '') && cells.length > 2),
  )
  if (!ADDRESS.test(address) || !VALUE.test(value)) return undefined
  const rest = line.slice(line.indexOf(value, line.indexOf(address) + address.length) + value.length)
  return {
    address,
    value,
    comment: oneLine(rest.replace(/^[\s,;|"'})]*(\/\/|#)?/, '')).replace(/(?<![ ,;|"])[ ,;|"]+$/, ''),
  }
}

function read(text: string, options: ReadOptions): ImportedSequence {
  const assumptions = unusedOptions(options)
  const init: Step[] = []
  const lines = inUsualOrder(text.split('\n'))
  if (lines.length > LIMITS.sequenceSteps) throw tooLong()
  let hasRows = false
  let bareAt: number | undefined
  for (const [index, content] of lines.entries()) {
    const line = index + 1
    const cells = cellsOf(content)
    const row = rowOf(content)
    const wait = WAIT.exec(cells.join(' '))
    const refuse = (message: string, hint: string): StudioError =>
      new StudioError('bad-input', `line ${line}: ${message}`, hint)
    if (row) {
      hasRows = true
      const [next = '', after = ''] = cellsOf(row.comment)
      if (
        !/#|\/\//.test(content) &&
        ((ADDRESS.test(next) && VALUE.test(after)) ||
          (VALUE.test(next) && (MARKED.test(next) || /^\d+$/.test(next)) && !after))
      )
        throw refuse(
          'This row has more than one value.',
          'Put one address and one value on each row, in the order to send them.',
        )
      if (!MARKED.test(row.value) && !/^\d$|^0\d$|[a-f]/i.test(row.value)) bareAt ??= line
      const [address = 0, value = 0] = [row.address, row.value].map((word) => parseInt(digitsOf(word), 16))
      init.push({ kind: 'reg', address, value, line, ...(row.comment && { comment: row.comment }) })
    } else if (wait) {
      try {
        const step = parseStep(`delay ${wait[1]}${wait[2]}`)
        if (step) init.push({ ...step, line })
      } catch (error) {
        throw located(`line ${line}`, error)
      }
    } else if (!cells.length || /^[-:| ]+$/.test(content)) {
      const comment = oneLine(/(?:\/\/|#)(.*)/.exec(content)?.[1] ?? '')
      if (comment) init.push({ kind: 'note', comment, line })
    } else if (
      (cells.length > 1 && cells.slice(0, 2).every((cell) => /^(0x)?[\da-f]+h?$/i.test(cell))) ||
      cells
        .slice(0, 2)
        .some((cell) => (ADDRESS.test(cell) && (hasRows || MARKED.test(cell))) || /^0x/i.test(cell))
    )
      throw refuse(
        `${quoted(content)} is not an address and its value.`,
        'Write four hex digits and one byte, as in "6100h 0x00". A spreadsheet may have dropped leading zeros.',
      )
    else if (hasRows && !/addr|reg/i.test(content))
      assumptions.push({ line, message: `${quoted(content)} is no row of the table, and was left out.` })
  }
  if (bareAt) assumptions.push({ line: bareAt, message: 'Values without 0x or h are taken as hex.' })
  return { sequence: { init, draw: null }, assumptions, hints: { controller: 'sxga037' } }
}

/** A dump also starts its lines with four digits, but has more bytes after them. */
function isHexDump(line: string): boolean {
  return (
    cellsOf(line)
      .slice(1, 4)
      .filter((cell) => VALUE.test(cell)).length === 3
  )
}

export const registerTableReader: SequenceReader = {
  recognises(text) {
    const lines = inUsualOrder(text.slice(0, 20_000).split('\n'))
      .filter((line) => cellsOf(line).length)
      .slice(0, LINES_TO_RECOGNISE)
    const rows = lines.filter((line) => rowOf(line) && !isHexDump(line))
    const byteLines = lines.filter((line) => cellsOf(line).every((cell) => VALUE.test(cell)))
    return (
      rows.length > byteLines.length &&
      rows.length >= (lines.length - 3) / 2 &&
      !lines.some((line) => /\w\(.*\);|\] ?=|^\s*(cmd|reg|data) [\da-f]{2}/i.test(line))
    )
  },
  read,
}
