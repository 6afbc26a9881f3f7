// The JSON export. Each step's `code` is a line of a `.steps` file; `meaning` and `settings` are derived, and not read.

import { z } from 'zod'
import { StudioError, located } from '@shared/errors'
import { parseJson } from '@shared/json'
import { LIMITS } from '@shared/limits'
import { DRAW_MODES, SECTIONS, hasBytes, oneLine, type PartialSequence } from '@shared/sequence/steps'
import { parseStep, tooLong } from '@shared/sequence/steps-reader'
import type { ImportedSequence, ReadOptions, SequenceReader } from './format'
import { unusedOptions } from './script/source-notes'

const VERSION = 1
const HINT = 'Mend it, or export it again.'

const steps = z.array(z.object({ code: z.string(), comment: z.string().nullish() }))
const schema = z.object({
  version: z.literal(VERSION),
  controller: z.string().optional(),
  sections: z.strictObject({
    init: steps,
    sleep: steps.optional(),
    wake: steps.optional(),
    off: steps.optional(),
  }),
  draw: z
    .object({ mode: z.enum(DRAW_MODES), column: z.int().min(0).max(131), page: z.int().min(0).max(7) })
    .nullish(),
})

function parsed(text: string): z.infer<typeof schema> {
  const json = parseJson(text, 'sequence')
  const newer = z.object({ version: z.number().gt(VERSION) }).safeParse(json)
  if (newer.success)
    throw new StudioError(
      'newer-version',
      `This sequence has version ${newer.data.version}, from a newer OLED Studio.`,
      'Update OLED Studio.',
    )
  const result = schema.safeParse(json)
  if (result.success) return result.data
  const [issue] = result.error.issues
  throw new StudioError('bad-input', `${issue?.path.join('.')}: ${issue?.message}.`, HINT)
}

function read(text: string, options: ReadOptions): ImportedSequence {
  const { sections, draw = null, controller } = parsed(text)
  const sequence: PartialSequence = { init: [], draw }
  let [byteCount, stepCount] = [0, 0]
  for (const section of SECTIONS) {
    const listed = sections[section]?.flatMap(({ code, comment }, index) => {
      try {
        const step = parseStep(`${code} # ${oneLine(comment ?? '')}`.replace(/ # $/, ''))
        byteCount += step && hasBytes(step) ? step.bytes.length : 0
        stepCount += step?.kind === 'cmd' ? step.bytes.length : 1
        if (byteCount > LIMITS.sequenceBytes || stepCount > LIMITS.sequenceSteps) throw tooLong()
        return step ?? []
      } catch (error) {
        throw located(`sections.${section}.${index}`, error)
      }
    })
    if (listed) sequence[section] = listed
  }
  return { sequence, assumptions: unusedOptions(options), hints: { controller: controller?.toLowerCase() } }
}

export const jsonReader: SequenceReader = {
  recognises: (text) =>
    text.trimStart().startsWith('{') &&
    /[{,]\s{0,80}"format"\s{0,9}:\s{0,9}"oled-studio sequence"/.test(text),
  read,
}
