import { mayActOnPanel, maySendBytes } from '../panel/names'
import type { Budget } from '../place'
import { descendants, type Syntax } from '../source/syntax'
import { calledName, type Definition, type Program } from './program'

/** What code could call, found without running it. */
export class Reach {
  private readonly direct = new Map<Syntax, string[]>()

  constructor(
    private readonly program: Program,
    private readonly budget: Budget,
  ) {}

  /** One name for each call written in the node. */
  callsIn(node: Syntax): string[] {
    let names = this.direct.get(node)
    if (!names) {
      const all = [...descendants(node)]
      this.budget.spend(node.place, all.length >> 2)
      names = all.flatMap((inner) => calledName(inner) ?? [])
      this.direct.set(node, names)
    }
    this.budget.spend(node.place, names.length + 1)
    return names
  }

  functionsFrom(node: Syntax): Set<Definition> {
    const found = new Set<Definition>()
    const visit = (body: Syntax): void => {
      for (const name of new Set(this.callsIn(body))) {
        const definitions = this.program.find(name)
        this.budget.spend(body.place, definitions.length)
        for (const definition of definitions) found.add(definition)
      }
    }
    visit(node)
    for (const { body } of found) visit(body)
    return found
  }

  /** How many calls that may send bytes are written in the node and in the functions that it reaches. */
  writesFrom(node: Syntax): number {
    return this.callsFrom(node).filter(maySendBytes).length
  }

  actsOnPanel(node: Syntax): boolean {
    return this.callsFrom(node).some(mayActOnPanel)
  }

  private callsFrom(node: Syntax): string[] {
    return [node, ...[...this.functionsFrom(node)].map(({ body }) => body)].flatMap((body) =>
      this.callsIn(body),
    )
  }
}
