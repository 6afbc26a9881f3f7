import { StudioError, messageOf } from './errors'

export const MEND_JSON = 'Mend the file in a text editor, or go back to an earlier copy.'

/** The parser gives no position for a stray token, so this finds the shortest start of the text that has one. */
function strayTokenAt(text: string): number {
  let [good, bad] = [0, text.length]
  while (bad - good > 1) {
    const middle = (good + bad) >> 1
    try {
      JSON.parse(text.slice(0, middle))
      good = middle
    } catch (error) {
      if (messageOf(error).startsWith('Unexpected token')) bad = middle
      else good = middle
    }
  }
  return good
}

/** `what` names the kind of file in a refusal. */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1]
    const line = text.slice(0, Number(position ?? strayTokenAt(text))).split('\n').length
    const cause = messageOf(error)
      .replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')
      .replace(/\s+/g, ' ')
    throw new StudioError('bad-input', `line ${line}: The ${what} is not valid JSON (${cause}).`, MEND_JSON)
  }
}
