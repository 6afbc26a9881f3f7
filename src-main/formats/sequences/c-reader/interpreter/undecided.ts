import { drivesReset } from '../panel/pins'
import { descendants, part, type Syntax } from '../source/syntax'
import type { Machine, Scope } from './machine'
import type { Open } from './values'
import { forget } from './variables'

const LOOP_OR_SWITCH = /^(for|while|do|switch)_statement$/

function forgetWrites(machine: Machine, scope: Scope, code: Syntax, cause: string): void {
  for (const node of descendants(code)) {
    machine.spend(code.place, 1)
    const field = { assignment_expression: 'left', update_expression: 'argument' }[node.type]
    const target = field && part(node, field)
    if (target) forget(machine, scope, target, cause)
  }
}

/**
 * Passes over a branch or loop whose condition is open. That is sound only if it does nothing to the panel;
 * whatever it could have assigned becomes open in turn.
 */
export function skipUndecided(machine: Machine, scope: Scope, node: Syntax, condition: Open): void {
  const branches = node.children.filter(({ field }) => field !== 'condition' && field !== 'initializer')
  const inner = branches.flatMap((branch) => [...descendants(branch)])
  const has = (type: RegExp): boolean => inner.some((child) => type.test(child.type))
  const leavesLoop = !LOOP_OR_SWITCH.test(node.type) && has(/^(break|continue)_statement$/)
  if (leavesLoop || branches.some((branch) => machine.reach.actsOnPanel(branch)))
    throw machine.unsettled('What is sent here', condition, node.place)

  if (inner.some((child) => drivesReset(machine, scope, child)))
    machine.assume(
      node.place,
      `The reset pin is driven here only for some values of ${condition.symbol}. That was left out.`,
    )
  if (has(/^(return|goto)_statement$/))
    machine.assume(node.place, `An early exit that depends on ${condition.symbol} was taken not to happen.`)
  for (const branch of branches) {
    forgetWrites(machine, scope, branch, condition.symbol)
    for (const { body } of machine.reach.functionsFrom(branch))
      forgetWrites(machine, machine.globals, body, condition.symbol)
  }
}
