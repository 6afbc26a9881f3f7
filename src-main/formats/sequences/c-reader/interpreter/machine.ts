import type { StudioError } from '@shared/errors'
import { LIMITS } from '@shared/limits'
import { alternatives } from '@shared/words'
import { Recorder } from '../panel/recorder'
import { refusal, tooDeep, type Assumptions, type Budget, type Place } from '../place'
import type { Syntax } from '../source/syntax'
import type { Program } from './program'
import { Reach } from './reach'
import type { Cell, Value } from './values'

export interface Surroundings {
  budget: Budget
  assumptions: Assumptions
  missingHeaders: ReadonlySet<string>
  /** The expression that `-D` gave for a name. */
  given(name: string, place: Place): Syntax | undefined
}

/** Statements and expressions in progress, over all calls: well short of what the stack holds. */
const DEEPEST_RECURSION = LIMITS.nesting * 4

export class Scope {
  readonly cells = new Map<string, Cell>()

  constructor(
    private readonly parent?: Scope,
    /** The body of the function that the scope lies in. */
    readonly body: Syntax | undefined = parent?.body,
  ) {}

  find(name: string): Cell | undefined {
    return this.cells.get(name) ?? this.parent?.find(name)
  }
}

/** The state of one run through a program. */
export class Machine {
  readonly globals = new Scope()
  readonly statics = new Map<Syntax, Cell>()
  readonly recorder: Recorder
  readonly reach: Reach
  private depth = 0

  constructor(
    readonly program: Program,
    readonly surroundings: Surroundings,
  ) {
    this.recorder = new Recorder(surroundings.assumptions)
    this.reach = new Reach(program, surroundings.budget)
  }

  step<T>(node: Syntax, work: () => T): T {
    this.spend(node.place, 1)
    if (this.depth >= DEEPEST_RECURSION) throw tooDeep(node.place)
    this.depth++
    try {
      return work()
    } finally {
      this.depth--
    }
  }

  spend(place: Place, steps: number): void {
    this.surroundings.budget.spend(place, steps)
  }

  assume(place: Place, message: string): void {
    this.surroundings.assumptions.add(place, message)
  }

  /** The refusal for something, such as `This byte`, that cannot do without a value that is not known. */
  unsettled(subject: string, value: Value, place: Place): StudioError {
    const name = value.kind === 'open' ? value.symbol : 'an address'
    const headers = [...this.surroundings.missingHeaders].slice(0, 3)
    const hint = /^[A-Za-z_]\w*$/.test(name)
      ? `Pass -D ${name}=VALUE, or add ${alternatives(headers) || 'the file that defines it'} with --with FILE.`
      : 'Write the value out as a whole number.'
    return refusal(place, `${subject} depends on ${name}, which could not be worked out.`, hint)
  }

  numberOf(subject: string, value: Value, place: Place): number {
    if (value.kind !== 'integer') throw this.unsettled(subject, value, place)
    return value.value
  }
}
