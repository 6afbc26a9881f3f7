import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'

const NOT_THE_USERS = /^(npm_(package|lifecycle|config_local_prefix)|ELECTRON_|DISPLAY$|WAYLAND_DISPLAY$)/

/** With no display, and without the programs and settings of this checkout that `npm run` adds. */
export const USER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_THE_USERS.test(name))),
  PATH: process.env.PATH?.replace(/[^:]*node_modules[^:]*:/g, ''),
}

async function run(program: string, ...words: string[]): Promise<string> {
  return (await promisify(execFile)(program, words, { env: USER_ENV })).stdout.trim()
}

/** Gives the path of the command. */
async function install(folder: string, ...what: string[]): Promise<string> {
  const prefix = join(folder, 'prefix')
  await run(
    'npm',
    'install',
    '--global',
    '--prefix',
    prefix,
    '--prefer-offline',
    '--no-audit',
    '--loglevel=error',
    ...what,
  )
  return join(prefix, 'bin', 'oled-studio')
}

export async function fromTarball(folder: string): Promise<string> {
  const printed = await run('npm', 'pack', '--silent', '--pack-destination', folder)
  return install(folder, join(folder, printed.split('\n').at(-1) ?? ''))
}

/** A repository of the files as they are now, so that work not yet committed is checked too. */
export async function fromGit(folder: string): Promise<string> {
  const repository = join(folder, 'oled-studio.git')
  const git = (...words: string[]): Promise<string> =>
    run('git', '--git-dir', repository, '--work-tree', '.', ...words)
  await run('git', 'init', '--quiet', '--bare', repository)
  await git('add', '--all')
  const settings = ['user.name=check', 'user.email=check@localhost', 'commit.gpgsign=false']
  await git(...settings.flatMap((setting) => ['-c', setting]), 'commit', '--quiet', '--message', 'Check')
  return install(folder, '--install-links', `git+${pathToFileURL(repository).href}`)
}
