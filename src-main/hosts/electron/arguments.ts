import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The command line's options that can stand without a command. Any other is Chromium's. */
const OWN_OPTION = /^(-[hVD]|--(help|version|panel|entry|define|with)(=|$))/

export type Launch = { kind: 'window'; file?: string } | { kind: 'command'; words: string[] }

/** No command has a dot or a slash. The command line finds a file that has neither. */
function pathOf(word: string): string | undefined {
  if (word.startsWith('file://')) return fileURLToPath(word)
  return /[./\\]/.test(word) ? resolve(word) : undefined
}

/** What the arguments of the packaged app ask for. Of several files, as a file manager passes, the first opens. */
export function launchOf(words: readonly string[]): Launch {
  const first = words.find((word) => !word.startsWith('-'))
  const file = first === undefined ? undefined : pathOf(first)
  if (!words.some((word) => OWN_OPTION.test(word)) && (first === undefined || file))
    return { kind: 'window', file }
  return { kind: 'command', words: words.filter((word) => word !== '--no-sandbox') }
}
