// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before any dependency exists, hence plain JavaScript.
import { execSync } from 'node:child_process'
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, statSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'

const BUILD_INPUTS = [
  'src-main',
  'src-shared',
  'src-renderer',
  'electron.vite.config.ts',
  'package-lock.json',
]

/** @type {(path: string) => number} */
const lastChange = (path) => {
  if (!existsSync(path)) return 0
  const stats = statSync(path)
  const children = stats.isDirectory() ? readdirSync(path) : []
  return Math.max(stats.mtimeMs, ...children.map((name) => lastChange(join(path, name))))
}

/** npm links its temporary clone into the global folder, deletes the clone, and then installs through that link. */
const removeLinkToClone = () => {
  const link = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'oled-studio')
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync('.'))
    return
  unlinkSync(link)
  mkdirSync(link)
}

// Before `prepare`, npm has installed the dependencies itself, except in a global install from a git URL.
const mustInstall =
  process.env.npm_lifecycle_event === 'prepare'
    ? !existsSync('node_modules/electron-vite')
    : lastChange('package-lock.json') > lastChange('node_modules/.package-lock.json')

if (mustInstall) {
  console.error('Installing dependencies…')
  execSync('npm ci --global=false --include=dev --ignore-scripts --loglevel=error', {
    stdio: ['ignore', 2, 2],
  })
}
// The renderer is built last, so its page dates a whole build.
if (Math.max(...BUILD_INPUTS.map(lastChange)) > lastChange('out/renderer/index.html')) {
  console.error('Building…')
  execSync('npm run --silent build', { stdio: ['ignore', 2, 2] })
}
if (process.env.npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone'))
  removeLinkToClone()
