import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'

// Pinia gives whichever came first to both, without a word.
it('no two stores of the window have one id', () => {
  const ids = readdirSync('src-renderer', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(ts|vue)$/.test(name))
    .flatMap((name) => [
      ...readFileSync(join('src-renderer', name), 'utf8').matchAll(/defineStore\(\s*'(.+?)'/g),
    ])
    .map(([, id]) => id)
  expect(ids).toContain('notices')
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([])
})
