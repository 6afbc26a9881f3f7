// What Saleae Logic's I²C and SPI analysers export: their own CSV, Logic 2's table and Logic 1's result list.

import { addressesOf } from '@shared/link/addresses'
import { I2C, Tape } from '../../capture/tape'
import { clockOfRows, rowsIn, tableStart, type HeaderTest, type Row } from './csv-table'
import { badLine, quoted, type CaptureReader, type Recording } from './format'
import type { CaptureInput } from './input'
import { byteOf, isAscii, valueOf } from './saleae-values'

const TIME = ['times', 'time', 'starttime']
const RESULT = 'decodedprotocolresult'
const ROWS_SAMPLED = 2000
/** A STOP, a START and an address put more than one further byte's time between two rows. */
const GAP_IN_BYTES = 1.7

const fits: HeaderTest = (keys) =>
  keys.some((key) => TIME.includes(key)) &&
  (keys.includes(RESULT) ||
    (keys.includes('type') && keys.includes('duration')) ||
    (keys.includes('packetid') && (keys.includes('address') || keys.includes('mosi'))))

/** One row, whichever layout it had. A part that it lacks is empty. */
interface Event {
  line: number
  micros: number
  packet: string
  address: string
  reading: boolean
  data: string
  refused: boolean
  mosi: string
  miso: string
}

function partsOf({ cell, cells, header, line }: Row): Partial<Event> {
  if (!header.keys.includes(RESULT))
    return {
      packet: cell('packetid'),
      address: cell('address'),
      reading: /^(read|true)$/i.test(cell('readwrite', 'read')),
      data: cell('data'),
      refused: /^(false|nac?k|missing)/i.test(cell('acknak', 'acknack', 'ack')),
      mosi: cell('mosi'),
      miso: cell('miso'),
    }
  const text = cells.slice(header.keys.indexOf(RESULT)).join(header.separator)
  const [, mosi, miso = ''] = /^MOSI: (.+?)(?:; *MISO: (.+))?$/i.exec(text) ?? []
  if (mosi) return { mosi, miso }
  const [, what = '', answer = ''] = /^(.+) \+ (ACK|NAC?K|Missing ACK\/NAK)$/i.exec(text) ?? []
  // Other analysers' rows may stand between ours, but one of ours must not be dropped.
  if (!what && /^Setup |\+ (ACK|NAC?K)/i.test(text)) throw badLine(line, `${quoted(text)} is no I²C result.`)
  const [, direction, address] = /^Setup (Read|Write) to \[(.+)\]$/i.exec(what) ?? []
  const refused = answer.toUpperCase() !== 'ACK'
  return address
    ? { address, reading: direction?.toLowerCase() === 'read', refused }
    : { data: what, refused }
}

function* eventsIn(input: CaptureInput): Generator<Event> {
  const timeOf = clockOfRows()
  const blank = { packet: '', address: '', reading: false, data: '', refused: false, mosi: '', miso: '' }
  for (const row of rowsIn(input, fits))
    yield { ...blank, line: row.line, micros: timeOf(row.cell(...TIME), row.line), ...partsOf(row) }
}

function sampleOf(input: CaptureInput): Event[] {
  const sample: Event[] = []
  for (const event of eventsIn({ ...input, progress: undefined }))
    if (sample.push(event) >= ROWS_SAMPLED) break
  return sample
}

/** The time of one byte: nearly the shortest from one row to the next. */
function byteMicros(sample: readonly Event[]): number {
  const rows = sample.filter(({ data }) => data)
  const gaps = rows.slice(1).map(({ micros }, index) => micros - (rows[index]?.micros ?? 0))
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 10)] ?? Infinity
}

/** Only a control byte can start a graphic panel's transaction. */
function canStart(address: number, byte: number): boolean {
  const { possible } = addressesOf({ family: 'graphic' })
  return !(possible.includes(address) || possible.includes(address >> 1)) || (byte & 0x3f) === 0
}

function readI2c(input: CaptureInput, sample: readonly Event[], ascii: boolean): Recording {
  const tape = new Tape()
  const rows = sample.filter(({ address, data }) => address && data)
  const byGaps = rows.length > 0 && new Set(rows.map(({ packet }) => packet).filter(Boolean)).size < 2
  const longestGap = GAP_IN_BYTES * byteMicros(sample)
  let [last, reading, guessed]: [Event | undefined, boolean, boolean] = [undefined, false, false]
  for (const event of eventsIn(input)) {
    const { line, micros, packet } = event
    const byte = event.data ? byteOf(event.data, ascii, line) : undefined
    if (event.address) {
      const address = byteOf(event.address, ascii, line)
      const goesOn =
        byte !== undefined &&
        last?.data &&
        last.address === event.address &&
        last.reading === event.reading &&
        last.packet === packet
      const isAfterGap =
        goesOn && byGaps && micros - (last?.micros ?? 0) > longestGap && canStart(address, byte)
      guessed ||= Boolean(isAfterGap)
      if (!goesOn || isAfterGap) tape.push(micros, event.reading ? I2C.startRead : I2C.startWrite, address)
      ;[last, reading] = [event, event.reading]
    }
    if (byte !== undefined && !reading) tape.push(micros, I2C.byte, byte)
    if (event.refused && (event.address || event.data) && !(reading && event.data))
      tape.push(micros, I2C.refusal, 0)
  }
  const guess =
    'The packet ID never changes, so transactions were told apart by the gaps between bytes. That is a guess.'
  return { kind: 'i2c', traffic: tape.traffic, assumptions: guessed ? [guess] : [] }
}

function read(input: CaptureInput): Recording {
  const sample = sampleOf(input)
  const ascii = sample.some(({ address, data, mosi, miso }) => [address, data, mosi, miso].some(isAscii))
  if (sample.some(({ address }) => address) || !sample.some(({ mosi }) => mosi))
    return readI2c(input, sample, ascii)
  const [mosi, miso] = [new Tape(), new Tape()]
  for (const event of eventsIn(input)) {
    if (event.mosi) mosi.push(event.micros, 0, valueOf(event.mosi, ascii, event.line))
    if (event.mosi && event.miso) miso.push(event.micros, 0, valueOf(event.miso, ascii, event.line))
  }
  return { kind: 'spi', mosi, miso }
}

export const saleaeAnalyserReader: CaptureReader = {
  recognises: ({ text }) => tableStart(text, fits) !== undefined,
  read,
}
