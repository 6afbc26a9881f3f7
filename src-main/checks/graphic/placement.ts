import { recipeOf } from '@shared/panels/recipe'
import type { GraphicPanel } from '@shared/panels/schema'
import { tune } from '@shared/panels/tune'
import { stepOf, warning, type Rule, type Suspicion } from '../rule'
import { redrawing } from './recipe'
import { trial } from './trial'

/** What is right for some firmware or some mounting, but may not be meant. */
export const placement: Rule<GraphicPanel> = (subject) => {
  const { panel, sequence, own } = subject
  const outcome = trial(panel, sequence)
  const recipe = recipeOf(panel, sequence)
  const suspicions: (Suspicion | false | undefined)[] = [
    outcome &&
      outcome.page !== recipe.page && {
        rule: 'assumed-recipe',
        cause: `With this init the glass shows RAM from page ${outcome.page} on, and the source does not say where frames are written.`,
        otherwise: warning('Frames written from page 0 are moved, or off the glass.'),
        repair: redrawing(`Write from page ${outcome.page}`, { page: outcome.page }, recipe),
      },
    outcome?.halfTurn && {
      rule: 'half-turn',
      cause: "Both the segment order and the COM scan are the reverse of the panel's own.",
      otherwise: warning('The picture is upside down, which is right if the panel is mounted so.'),
      step: stepOf(subject, 'comScan'),
      repair: {
        label: 'Turn it upright',
        apply: (turned) =>
          ['segmentRemap', 'comScan'].reduce((result, id) => tune(panel, result, id, own[id] ?? 0), turned),
      },
    },
  ]
  return suspicions.flatMap((suspicion) => suspicion || [])
}
