import { StudioError } from '@shared/errors'
import type { DrawRecipe } from '@shared/sequence/steps'
import { quoted } from '@shared/sequence/steps-reader'
import { isInitName } from '../c-reader/panel/names'
import type { ImportedSequence, ReadOptions } from '../format'
import { isSound, resultOf, soleTrial, trial, withEntries, type Trial } from '../script/candidates'
import { recipeFrom } from '../script/recipe'
import { isRecoverable, type Script } from '../script/run'
import { otherSections } from '../script/own-export'
import { startScript } from '../script/start'
import type { Syntax } from '../script/syntax'
import { Shell } from './shell'
import { callFunction, execute } from './statements'

const FRAME_WRITER = /(^|_)(draw|show|flush)(_frame)?$/
const DEFINITION = /^(function_definition|variable_assignments?|declaration_command)$/

function attempt(work: () => unknown): void {
  try {
    work()
  } catch (error) {
    if (!isRecoverable(error)) throw error
  }
}

/** The script's functions and variables, without what it does. */
function defined(script: Script, root: Syntax): Shell {
  const shell = new Shell(script)
  for (const node of root.children)
    if (DEFINITION.test(node.type) || /^(source|\.|:) /.test(node.text)) attempt(() => execute(shell, node))
  shell.recorder.events.length = 0
  return shell
}

function drawRecipe(shell: Shell): DrawRecipe | null {
  const { events } = shell.recorder
  const name = [...shell.functions.keys()].find((each) => FRAME_WRITER.test(each))
  const mark = events.length
  if (name) attempt(() => shell.quietly(() => callFunction(shell, name, undefined)))
  const frame = events.splice(mark)
  return recipeFrom(events, frame)
}

function besideInit(shell: Shell): Trial['extras'] {
  const sections = otherSections(shell, (section) => {
    const name = `oled_${section}`
    callFunction(shell, name, [])
    return shell.functions.has(name)
  })
  return { ...sections, draw: drawRecipe(shell) }
}

function ofFunction(script: Script, root: Syntax, name: string): Trial & { run: Shell } {
  const shell = defined(script, root)
  if (!shell.functions.has(name))
    throw new StudioError(
      'bad-value',
      `There is no function ${quoted(name)} in this.`,
      'Leave --entry out to read the whole script.',
    )
  const outcome = trial(name, shell, () => {
    callFunction(shell, name, undefined)
    return besideInit(shell)
  })
  return { ...outcome, run: shell }
}

function choose(script: Script, root: Syntax): Trial {
  const { entry } = script.options
  if (entry !== undefined) return ofFunction(script, root, entry)
  const shell = new Shell(script)
  const whole = trial('this script', shell, () => {
    for (const node of root.type === 'program' ? root.children : [root])
      if (execute(shell, node) === 'exit') break
    return besideInit(shell)
  })
  if (isSound(whole)) return whole
  const trials = [...defined(script, root).functions.keys()]
    .filter(isInitName)
    .map((name) => ofFunction(script, root, name))
  const candidates = trials.filter(
    ({ name, run, failure }) =>
      (failure ?? run.recorder.hasCommands) &&
      !trials.some((other) => other.name !== name && other.run.called.has(name)),
  )
  if (whole.failure)
    throw withEntries(
      whole.failure,
      candidates.map(({ name }) => name),
    )
  return soleTrial(candidates) ?? whole
}

export async function readShell(text: string, options: ReadOptions): Promise<ImportedSequence> {
  const { script, parse } = await startScript('bash', text, options)
  // Lines copied from a terminal start with its prompt.
  const code = text.replace(/^(?:\S{1,80}[$#]|\$) (?=(?:sudo )?(?:i2c(?:set|transfer)|sleep) )/gm, '')
  return resultOf(choose(script, parse(code, script.comments)), text)
}
