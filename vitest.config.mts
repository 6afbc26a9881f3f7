import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/seed.ts', 'tests/support/offline.ts'],
    reporters: ['default', './tests/support/closing-line.ts'],
    maxWorkers: '100%',
    // Loading the source anew for each file would add minutes.
    isolate: false,
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true, poll: { timeout: 10_000, interval: 25 } },
  },
})
