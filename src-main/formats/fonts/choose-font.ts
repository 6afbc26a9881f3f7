import { StudioError } from '@shared/errors'

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '')

/** The place of the font that `entry` names, whatever its case and spacing. Of several, none is taken unasked. */
export function chooseFont(names: readonly string[], entry: string | undefined): number {
  if (entry === undefined && names.length === 1) return 0
  // Without spaces an entry needs no quotes in a shell, and a number tells namesakes apart.
  const entries = names.map((name, at) => {
    const namesakes = names.slice(0, at).filter((other) => loosely(other) === loosely(name)).length
    return name.replace(/\s+/g, '-') + (namesakes ? `-${namesakes + 1}` : '')
  })
  const place = entries.findIndex((each) => entry !== undefined && loosely(each) === loosely(entry))
  if (place >= 0) return place
  throw new StudioError(
    'bad-input',
    entry === undefined
      ? `The file holds ${names.length} fonts.`
      : `The file holds no font named "${entry}".`,
    'Choose one.',
    names.map((label, at) => ({ label, entry: entries[at] })),
  )
}
