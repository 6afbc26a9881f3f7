import { isStepsLine, parseSteps } from '@shared/sequence/steps-reader'
import { sequenceLines } from '@shared/sequence/steps-writer'
import type { SequenceFormat } from './format'

export const stepsFormat: SequenceFormat = {
  name: 'steps',
  title: 'Plain steps',
  reader: {
    // A slip in the first line should get its own error, so any early line will do.
    recognises: (text) =>
      !/[;{]\s*(\/[/*].*)?$/m.test(text.replace(/#.*/g, '')) &&
      (text.match(/^[ \t]*[^\s#].*$/gm) ?? []).slice(0, 20).some(isStepsLine),
    read: (text) => ({ sequence: parseSteps(text.split('\n')), assumptions: [] }),
  },
  writer: { extension: '.steps', write: (sequence) => `${sequenceLines(sequence).join('\n')}\n` },
}
