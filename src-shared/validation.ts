import type { ZodError } from 'zod'

/** The first few faults that a schema found, each with its place. */
export function describeIssues({ issues }: ZodError): string {
  const faults = issues
    .slice(0, 3)
    .map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message))
  return `${faults.join('; ')}.`
}
