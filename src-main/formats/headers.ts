import { readFileSync, readdirSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import { LIMITS } from '@shared/limits'
import { decodeText } from './text'

function filesIn(folder: string | undefined): string[] {
  try {
    return folder === undefined ? [] : readdirSync(folder).map((name) => join(folder, name))
  } catch {
    return []
  }
}

/**
 * Finds a header among the files given and those beside the source, by its bare name in any case,
 * as sources written on Windows need. A source can therefore reach no other file.
 */
export function headerFinder(
  folder: string | undefined,
  given: readonly string[],
): (name: string) => string | undefined {
  return (name) => {
    const wanted = name.split(/[\\/]/).at(-1)?.toLowerCase()
    const path = [...given, ...filesIn(folder)].find((file) => basename(file).toLowerCase() === wanted)
    const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false })
    return path && stats?.isFile() && stats.size <= LIMITS.sourceBytes
      ? decodeText(readFileSync(path))
      : undefined
  }
}
