import { RAM_ROWS, findSetting } from '../controllers/controller'
import type { Settings } from '../controllers/field'
import { controllerOf } from '../controllers/registry'
import { setField } from '../sequence/set-field'
import type { Sequence } from '../sequence/steps'
import { trace } from '../sequence/trace'
import { firstColumn } from './recipe'
import type { Panel } from './schema'
import { glassRows, modulo } from './wiring'

const SLEEP_SWITCHES: readonly string[] = ['display', 'pump']

/** The display offset that puts the same scan lines on the glass once the scan direction is turned round. */
function offsetAfterFlip({ wiring }: Panel, { multiplex = 0, displayOffset = 0, comScan }: Settings): number {
  const offCentre = multiplex - (wiring.topCom + wiring.bottomCom)
  return modulo(displayOffset + (comScan ? offCentre : -offCentre), RAM_ROWS)
}

/**
 * Sets one field of the init. A flip also moves the offset that keeps the picture on the glass,
 * unless that offset was wrong already: the flip may then be the mend.
 */
export function tune(panel: Panel, sequence: Sequence, name: string, value: number): Sequence {
  const chip = controllerOf(panel)
  const { field, command } = findSetting(chip, name)
  const { id } = field
  const before = trace(chip, sequence.init).settings
  let init = setField(chip, sequence.init, id, value)
  if (before[id] === value) return sequence

  let { draw } = sequence
  if (id === 'comScan' && !glassRows(panel, before).includes(null)) {
    init = setField(chip, init, 'displayOffset', offsetAfterFlip(panel, before))
  }
  if (id === 'segmentRemap' && draw?.column === firstColumn(panel, before)) {
    draw = { ...draw, column: firstColumn(panel, { segmentRemap: value }) }
  }
  // Waking may send the same command again, and must not undo the change.
  const resent = !SLEEP_SWITCHES.includes(id) && trace(chip, sequence.wake).lastWrites.has(command.id)
  return { ...sequence, init, draw, wake: resent ? setField(chip, sequence.wake, id, value) : sequence.wake }
}
