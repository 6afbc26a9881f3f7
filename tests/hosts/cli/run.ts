import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { CLI } from '../../support/served'

export const PROJECT = resolve('tests/fixtures/project-v1.oled.json')

/** Runs the built command. The words of `line` are parted by spaces, and PROJECT is the fixture. */
export function run(line: string, options: { input?: string; cwd?: string } = {}) {
  const words = line.split(' ').map((word) => (word === 'PROJECT' ? PROJECT : word))
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    encoding: 'utf8',
    ...options,
  })
  return { status, stdout, stderr }
}

export function json(line: string, options?: Parameters<typeof run>[1]) {
  const { status, stdout, stderr } = run(`${line} --json`, options)
  if (status !== 0) throw new Error(`Exit ${status}: ${stderr}`)
  return JSON.parse(stdout)
}
