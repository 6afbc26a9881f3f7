import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { headerFinder } from '@main/formats/headers'

const top = mkdtempSync(join(tmpdir(), 'headers-'))
mkdirSync(join(top, 'driver', 'parts'), { recursive: true })
mkdirSync(join(top, 'outside'))
writeFileSync(join(top, 'driver', 'parts', 'size.h'), 'inside')
writeFileSync(join(top, 'outside', 'other.h'), 'outside')
symlinkSync(join(top, 'outside'), join(top, 'driver', 'link'), 'junction')
afterAll(() => rmSync(top, { recursive: true }))

describe('headers', () => {
  const find = headerFinder(join(top, 'driver'), [])

  it.each(['parts/size.h', 'parts\\size.h'])('finds %s below the source', (name) => {
    expect(find(name)).toBe('inside')
  })

  it.each(['../outside/other.h', 'link/other.h'])('does not leave the folder for %s', (name) => {
    expect(find(name)).toBeUndefined()
  })
})
