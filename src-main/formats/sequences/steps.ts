import { isStepsLine, parseSteps } from '@shared/sequence/steps-reader'
import { sequenceLines } from '@shared/sequence/steps-writer'
import type { SequenceFormat } from './format'

function recognises(text: string): boolean {
  const code = text.replace(/#.*/g, '')
  const lines = (code.match(/\S.*/g) ?? []).slice(0, 20)
  const [first = ''] = lines
  if (isStepsLine(first) && !/[={]/.test(first)) return true
  // A slip in the first line should get its own error, so any early line will do unless this is C.
  return lines.some(isStepsLine) && !/[;{][ \t]*(\/[/*].*)?$/m.test(code)
}

export const stepsFormat: SequenceFormat = {
  name: 'steps',
  title: 'Plain steps',
  reader: {
    recognises,
    read: (text) => ({ sequence: parseSteps(text.split('\n')), assumptions: [] }),
  },
  writer: { extension: '.steps', write: (sequence) => `${sequenceLines(sequence).join('\n')}\n` },
}
