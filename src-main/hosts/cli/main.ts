#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { Command, CommanderError } from 'commander'
import { isDeviceFailure, toFailure, type ImportChoice } from '@shared/errors'
import { packagePath } from '../../files/package-root'
import { say, table } from './output'

const EXIT = { failure: 1, badInput: 2 } as const
const CHOICE_WIDTH = 100

/** Loading them all would take longer than most commands run. */
async function buildProgram(first = ''): Promise<Command> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }
  const program = new Command('oled-studio').exitOverride().enablePositionalOptions().version(version)
  if (first !== 'font' && first !== 'image') (await import('./panel-commands')).addPanelCommands(program)
  // After any other first word, these two may still come, or be listed by the help.
  const isOther = !first || program.commands.some((command) => command.name() === first)
  if (!isOther && first !== 'image') (await import('./font')).addFontCommand(program)
  if (!isOther && first !== 'font') (await import('./image')).addImageCommand(program)
  return program
}

function optionsOf({ entry, defines = {} }: ImportChoice): string {
  const values = Object.entries(defines).map(([name, value]) => `-D ${name}=${value}`)
  return [...(entry ? [`--entry ${entry}`] : []), ...values].join(' ')
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && EXIT.badInput
  const failure = toFailure(error)
  say(`${failure.message}\n${failure.hint}`)
  if (failure.choices)
    say(
      table(
        failure.choices.map((choice) => [
          '',
          optionsOf(choice),
          (choice.bytes ?? choice.problem ?? '').slice(0, CHOICE_WIDTH),
        ]),
      ),
    )
  return isDeviceFailure(failure) || failure.code === 'internal' ? EXIT.failure : EXIT.badInput
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') say(`Cannot write the result: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.badInput)
})

buildProgram(process.argv[2])
  .then((program) => program.parseAsync(process.argv, { from: 'node' }))
  .catch((error: unknown) => {
    process.exitCode = exitCodeOf(error)
  })
