// Installs the studio outside the checkout, from a tarball and from a git URL, and uses each as a user would.
// Given the executable of a packaged app, it uses that instead. It runs on Linux.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { messageOf } from '@shared/errors'
import { checkCommands } from './commands'
import { fromGit, fromTarball } from './installs'
import { checkServe, checkWindow } from './studio'
import { Subject } from './subject'

const packaged = process.argv[2] && resolve(process.argv[2])
const WAYS: Record<string, (folder: string) => Promise<string>> = packaged
  ? { 'packaged app': () => Promise.resolve(packaged) }
  : { tarball: fromTarball, 'git URL': fromGit }

function findElectron(): string | undefined {
  if (process.env.ELECTRON_BINARY) return process.env.ELECTRON_BINARY
  const { status, stdout } = spawnSync(process.execPath, ['-p', "require('electron')"], { encoding: 'utf8' })
  return status === 0 ? stdout.trim().split('\n').at(-1) : undefined
}

async function check(way: string, install: (folder: string) => Promise<string>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'oled-studio-install-'))
  const began = Date.now()
  let subject: Subject | undefined
  try {
    subject = new Subject(await install(folder), join(folder, 'work'), Boolean(packaged))
    await checkCommands(subject)
    await checkServe(subject)
    if (electron) await checkWindow(subject, electron)
    const window = electron ? 'and the window work' : 'work; with no Electron, the window was not tried'
    console.log(
      `From the ${way}: the commands, serve ${window} (${Math.round((Date.now() - began) / 1000)} s).`,
    )
  } catch (error) {
    console.error(`From the ${way}: ${messageOf(error)}`)
    process.exitCode = 1
  } finally {
    subject?.stop('SIGKILL')
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}

assert.doesNotMatch(
  readFileSync('package-lock.json', 'utf8'),
  /"resolved"/,
  'The lock file names a registry.',
)
const electron = packaged || findElectron()
assert(electron || process.env.CI !== 'true', 'Electron is missing. Set ELECTRON_BINARY.')
void Promise.all(Object.entries(WAYS).map(([way, install]) => check(way, install)))
