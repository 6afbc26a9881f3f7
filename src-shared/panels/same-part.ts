import type { Panel } from './schema'

/** Whether two panels differ at most in what was measured on them, which changes no byte that is sent. */
export function isSamePart(one: Panel | undefined, other: Panel): boolean {
  const unmeasured = (panel: Panel): string => JSON.stringify({ ...panel, measured: undefined })
  return one === other || (one?.id === other.id && unmeasured(one) === unmeasured(other))
}
