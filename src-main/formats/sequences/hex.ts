// Command bytes as people paste them: `AE D5 80`, `0xAE, 0xD5`, `AEh`, `\xAE\xD5` or `AED580`.

import { StudioError } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { cmd, oneLine, type Step } from '@shared/sequence/steps'
import { quoted, tooLong } from '@shared/sequence/steps-reader'
import type { Assumption, ImportedSequence, SequenceFormat } from './format'

interface Line {
  words: string[]
  comment: string
}

const MARKED_HEX = /^(?:0x|\\x|\$)([\da-f]{1,2})u?$|^0?([\da-f]{1,2})h$/i
const BARE_HEX = /^(?:[\da-f]|(?:[\da-f]{2})+)$/i

function splitLines(text: string): Line[] {
  const inLineComments = text.replace(/\/\*([^]*?)(?:\*\/|$)/g, (_, body: string) =>
    body.includes('\n') ? body.replace(/[^\n]/g, '') : `\0${body}\0`,
  )
  return inLineComments.split('\n').map((line) => {
    const parts = line.split('\0')
    const outside = parts.filter((_, index) => index % 2 === 0).join(' ')
    const [, code = '', trailing = ''] = /^(.*?)(?:(?:\/\/|#|;)(.*))?$/s.exec(outside) ?? []
    return {
      words: code.replace(/\bb(?=["'])/g, '').match(/\\?[^\s,{}[\]"'\\]+/g) ?? [],
      comment: oneLine([...parts.filter((_, index) => index % 2 === 1), trailing].join(' ')),
    }
  })
}

function read(text: string): ImportedSequence {
  const lines = splitLines(text)
  const marksHex = lines.some(({ words }) => words.some((word) => MARKED_HEX.test(word)))
  const assumptions: Assumption[] = []

  const bytesOf = (word: string, line: number): number[] => {
    const marked = MARKED_HEX.exec(word)
    if (marked) return [parseInt(marked[1] ?? marked[2] ?? '', 16)]
    if (marksHex && /^(0|[1-9]\d*)$/.test(word) && Number(word) <= 0xff) {
      if (Number(word) > 9)
        assumptions.push({
          line,
          message: `${word} is taken as decimal, since other bytes are marked as hex.`,
        })
      return [Number(word)]
    }
    if (BARE_HEX.test(word)) return (word.match(/..?/g) ?? []).map((digits) => parseInt(digits, 16))
    throw new StudioError(
      'bad-input',
      `line ${line}: ${quoted(word)} is not a byte.`,
      'Write hex from 00 to FF, and put // or # before a comment.',
    )
  }

  let byteCount = 0
  const init = lines.flatMap(({ words, comment }, index): Step[] => {
    const line = index + 1
    const bytes = words.flatMap((word) => bytesOf(word, line))
    byteCount += bytes.length
    if (byteCount > LIMITS.sequenceSteps) throw tooLong()
    if (!bytes.length) return comment ? [{ kind: 'note', comment, line }] : []
    return [{ ...cmd(), bytes, line, ...(comment && { comment }) }]
  })
  return { sequence: { init, draw: null }, assumptions }
}

export const hexFormat: SequenceFormat = {
  name: 'hex',
  title: 'Command bytes in hex',
  reader: {
    recognises(text) {
      const words = splitLines(text.slice(0, 20_000)).flatMap((line) => line.words)
      const bytes = words.filter((word) => MARKED_HEX.test(word) || BARE_HEX.test(word))
      return bytes.length > words.length / 2 && !words.some((word) => /[=(]/.test(word))
    },
    read,
  },
}
