import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) === folder) throw new Error('OLED Studio cannot find its own package.json')
  return findRoot(dirname(folder))
}

/** A file of the installed package, whether this code runs from the source or from the build. */
export function packagePath(...parts: string[]): string {
  return join(findRoot(__dirname), ...parts)
}
