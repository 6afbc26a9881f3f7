import type { Reporter, TestModule } from 'vitest/node'

/** Ends the run with `N passed, N failed`, after naming each skipped test and its reason. */
export default class ClosingLine implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]) {
    const counts = { passed: 0, failed: unhandledErrors.length, skipped: 0, pending: 0 }
    for (const module of modules) {
      counts.failed += module.errors().length
      for (const suite of module.children.allSuites()) counts.failed += suite.errors().length
      for (const test of module.children.allTests()) {
        const result = test.result()
        counts[result.state]++
        if (result.state === 'skipped' && result.note)
          console.log(`Skipped "${test.fullName}": ${result.note}`)
      }
    }
    console.log(`${counts.passed} passed, ${counts.failed} failed`)
  }
}
