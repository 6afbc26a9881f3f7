import { expect, it } from 'vitest'
import { killOften, largeProject } from '../support/kills'
import { scratch } from '../support/scratch'

// `npm run bench -- kills` does this 100 times, and measures how much is lost.
it('opens again after each kill, with every save and no litter', async () => {
  const { faults, lostMillis, strokeMillis } = await killOften(scratch(), largeProject(5000, 1), 4, 1200)
  expect(faults).toEqual([])
  expect(lostMillis).toHaveLength(4)
  expect(strokeMillis.length).toBeGreaterThan(0)
})
