import { StudioError } from '../errors'
import { quoted } from './steps-reader'

/** Reads `NAME=VALUE` pairs. A bare name is 1, as it is to a C compiler. */
export function parseDefines(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value = '1'] = /^\s*([A-Za-z_]\w*)\s*(?:=\s*(.*?)\s*)?$/.exec(pair) ?? []
      if (name) return [name, value]
      throw new StudioError('bad-value', `${quoted(pair)} does not define a name.`, 'Write it as NAME=VALUE.')
    }),
  )
}
