import { splicing, warning, type Rule } from '../rule'

export const unclearedRam: Rule = ({ sequence, traced }) => {
  const on = traced.before.findIndex(({ settings }) => settings.display) - 1
  if (on < 0 || sequence.init.slice(0, on).some(({ kind }) => kind === 'clear' || kind === 'data')) return []
  const first = traced.commands.find(({ places }) => places.at(-1)?.step === on)?.places[0]?.step ?? on
  return [
    {
      rule: 'uncleared-ram',
      cause: 'The display is switched on before RAM is cleared.',
      otherwise: warning('Random dots show until the first frame is written.'),
      step: on,
      repair: splicing('Clear RAM first', first, 0, { kind: 'clear' }),
    },
  ]
}
