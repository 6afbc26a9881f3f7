import { isLiteral } from '@shared/sequence/nibbles'
import { freshCharacterStart } from '../../drivers/character/driver'
import { ownInit, type Rule } from '../rule'

export const nibblePhase: Rule = (subject) => {
  const { panel, sequence } = subject
  if (!isLiteral(sequence.init)) return []
  const { phase, settings } = freshCharacterStart({ panel, sequence, picture: null }).model
  if (phase.high === undefined && !settings.eightBits) return []
  return [
    {
      rule: 'nibble-phase',
      cause: settings.eightBits
        ? 'The init is for a 4-bit bus, but leaves the chip in 8-bit mode.'
        : 'The init ends between two nibbles. The WS0010 takes 2, 2 and 8 as its first function set.',
      symptom: 'Whatever follows is out of phase, and the glass shows rubbish or nothing.',
      step: sequence.init.findIndex(({ kind }) => kind === 'nibble'),
      repair: ownInit(subject, "Replace it with the datasheet's init"),
    },
  ]
}
