import { StudioError, type ErrorCode, type ImportChoice } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { counted } from '@shared/words'
import type { Assumption } from '../format'

export interface Note {
  comment: string
  line: number
}

/** A run of code on one line, with the comments that belong to it. */
export interface Place {
  /** In the imported text. Code from a header has the line of its `#include`. */
  line: number
  header?: { name: string; line: number }
  comment?: string
  /** Comments on lines of their own, just above. */
  notes?: Note[]
}

export function refusal(
  place: Place,
  message: string,
  hint: string,
  code: ErrorCode = 'bad-input',
): StudioError {
  const within = place.header ? `in ${place.header.name}, line ${place.header.line}: ` : ''
  return new StudioError(code, `line ${place.line}: ${within}${message}`, hint)
}

/** A refusal that a value for `symbol` would lift. */
export class OpenValue extends StudioError {
  constructor(
    readonly symbol: string,
    { code, message, hint }: StudioError,
  ) {
    super(code, message, hint)
  }
}

export function offering(error: StudioError, choices: ImportChoice[]): StudioError {
  return choices.length > 0 ? new StudioError(error.code, error.message, error.hint, choices) : error
}

export function tooDeep(place: Place): StudioError {
  const message = `The code is past the limit of ${counted(LIMITS.nesting, 'level')} of nesting.`
  return refusal(place, message, 'Look for a function, macro or header that uses itself.', 'over-limit')
}

/** Counts the work that one import does, so that no source can make it run on. */
export class Budget {
  constructor(public spent = 0) {}

  /** Trying functions that may not be the init gets a part of the limit, and cannot use up the init's own. */
  static forTrials(): Budget {
    return new Budget(LIMITS.evaluationSteps * 0.8)
  }

  spend(place: Place, steps = 1): void {
    this.spent += steps
    if (this.spent <= LIMITS.evaluationSteps) return
    throw refusal(
      place,
      `The code is past the limit of ${counted(LIMITS.evaluationSteps, 'evaluation step')}.`,
      'Leave out endless loops and large tables, or choose the init alone with --entry NAME.',
      'over-limit',
    )
  }
}

/** Each thing taken on trust is told once, at the first place where it mattered. */
export class Assumptions {
  private readonly lines = new Map<string, number>()

  add(place: Place, message: string): void {
    if (!this.lines.has(message)) this.lines.set(message, place.line)
  }

  list(): Assumption[] {
    return [...this.lines].map(([message, line]) => ({ message, line })).sort((a, b) => a.line - b.line)
  }
}
