import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { launchOf } from '@main/hosts/electron/arguments'
import { onScreen, readPlacement } from '@main/hosts/electron/placement'
import { need } from '../support/programs'
import { scratch } from '../support/scratch'

describe("the packaged app's arguments", () => {
  const project = resolve('my panel é.oled.json')

  it.each([
    [[], undefined],
    [['--no-sandbox', '--ozone-platform=x11', '-psn_0_42'], undefined],
    [['my panel é.oled.json'], project],
    [['--no-sandbox', project, 'other.c'], project],
    [[pathToFileURL(project).href], project],
  ])('%j opens the window', (words, file) => {
    expect(launchOf(words)).toEqual({ kind: 'window', file })
  })

  it.each(['panels', 'check init.c', '--help', '-V', 'init.c --panel=1602a', 'init.c -DROWS=2', 'chekc'])(
    '"%s" goes to the command line',
    (line) => {
      const words = line.split(' ')
      expect(launchOf(['--no-sandbox', ...words])).toEqual({ kind: 'command', words })
    },
  )
})

describe("the window's place", () => {
  const main = { x: 0, y: 30, width: 1440, height: 870 }
  const left = { x: -1920, y: 0, width: 1920, height: 1080 }
  const size = { width: 1200, height: 800 }

  it.each([
    [-1500, 100],
    [-300, 30],
    [1200, 500],
    [-7, 23],
  ])('stays at %i, %i', (x, y) => {
    expect(onScreen({ x, y, ...size }, [main, left], main)).toEqual({ x, y, ...size })
  })

  it.each([
    [-1500, 100],
    [1400, 100],
    [100, -300],
    [100, 890],
  ])('leaves %i, %i, where its title cannot be reached', (x, y) => {
    expect(onScreen({ x, y, ...size }, [main], main)).toEqual({ x: 120, y: 65, ...size })
  })

  it('shrinks to the screen that is left', () => {
    expect(onScreen(left, [main], main)).toEqual(main)
  })

  it.each(['', '{"bounds":{"x":0,"y":0,"width":1e99,"height":-1},"maximised":true}'])(
    'is forgotten if its file holds %j',
    (text) => {
      expect(readPlacement(join(scratch({ 'window.json': text }), 'window.json'))).toBeUndefined()
    },
  )
})

it("Linux's file types tell a project from other JSON", (context) => {
  const folder = scratch({
    'mime/packages/oled-studio.xml': readFileSync('resources/linux/oled-studio.xml'),
    'a.oled.json': '{}',
    'a.json': '{}',
  })
  execFileSync(need(context, 'shared-mime-info'), [join(folder, 'mime')], { stdio: 'ignore' })
  const typeOf = (name: string) =>
    execFileSync('gio', ['info', '-a', 'standard::content-type', join(folder, name)], {
      env: { ...process.env, XDG_DATA_HOME: folder },
      encoding: 'utf8',
    }).match(/content-type: (.*)/)?.[1]
  expect(typeOf('a.oled.json')).toBe('application/x-oled-studio+json')
  expect(typeOf('a.json')).toBe('application/json')
})
