import { readFileSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { LIMITS } from '@shared/limits'
import { decodeText } from './text'

type HeaderFinder = (name: string) => string | undefined

/** A header is known by its name without folders and in any case, as sources written on Windows need. */
export function bareName(name: string): string {
  return (name.split(/[\\/]/).at(-1) ?? '').toLowerCase()
}

function filesIn(folder: string | undefined): string[] {
  try {
    return folder === undefined ? [] : readdirSync(folder).map((name) => join(folder, name))
  } catch {
    return []
  }
}

/** A header that cannot be read counts as missing, which a reader reports if it mattered. */
function textOf(path: string): string | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && stats.size <= LIMITS.sourceBytes ? decodeText(readFileSync(path)) : undefined
  } catch {
    return undefined
  }
}

/** `#include "fonts/small.h"`, unless the name or a link leads out of the folder. */
function pathBelow(folder: string | undefined, name: string): string | undefined {
  if (folder === undefined) return undefined
  try {
    const path = realpathSync(join(folder, ...name.split(/[\\/]/)))
    return path.startsWith(realpathSync(folder) + sep) && /\.(h|hpp|hh|inc)$/i.test(path) ? path : undefined
  } catch {
    return undefined
  }
}

/** Finds a header among the files given and those in the source's folder. A source can reach no other file. */
export function headerFinder(folder: string | undefined, given: readonly string[]): HeaderFinder {
  const paths = new Map([...filesIn(folder), ...given].map((path) => [bareName(path), path]))
  return (name) => {
    const path = paths.get(bareName(name)) ?? pathBelow(folder, name)
    return path === undefined ? undefined : textOf(path)
  }
}

/** The names of the given files that no `#include` leads to. */
export function neverIncluded(source: string, given: readonly string[], header: HeaderFinder): string[] {
  if (!given.length) return []
  const named = new Set<string>()
  const texts = [source]
  for (const text of texts) {
    for (const [, name = ''] of text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm)) {
      if (!named.has(bareName(name))) texts.push(header(name) ?? '')
      named.add(bareName(name))
    }
  }
  return given.map((path) => basename(path)).filter((name) => !named.has(bareName(name)))
}
