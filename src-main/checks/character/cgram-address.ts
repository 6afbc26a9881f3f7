import { cmd } from '@shared/sequence/steps'
import { freshCharacterStart } from '../../drivers/character/driver'
import { appending, lastStepOf, warning, type Rule } from '../rule'

const FIRST_CELL = 0x80

export const cgramAddress: Rule = (subject) => {
  const { pointer, settings } = freshCharacterStart({ ...subject, picture: null }).model
  if (pointer.memory !== 'cgram' || settings.mode) return []
  return [
    {
      rule: 'cgram-address',
      cause: 'The init leaves the address in CGRAM.',
      otherwise: warning('The next characters do not show, and overwrite the glyphs.'),
      step: lastStepOf(subject, 'cgramAddress'),
      repair: appending('Return to DDRAM', cmd(FIRST_CELL)),
    },
  ]
}
