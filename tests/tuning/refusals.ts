import { expect } from 'vitest'

export const refusal = (code: string, message: RegExp, hint = /./) => ({
  code,
  message: expect.stringMatching(message) as string,
  hint: expect.stringMatching(hint) as string,
})

export function thrownBy(work: () => unknown) {
  try {
    return { returned: work() }
  } catch (error) {
    return error
  }
}
