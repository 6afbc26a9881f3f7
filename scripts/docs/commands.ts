import type { Command, Option } from 'commander'
import { buildProgram } from '@main/hosts/cli/program'
import { GENERATED, capitalised, code, table } from './markdown'

/** An option that this many commands take alike is listed once. */
const SHARED_BY = 5

const textOf = ({ description, argChoices, mandatory }: Option): string =>
  `${capitalised(description).replaceAll('\\', '\\\\')}${argChoices ? `: ${argChoices.map(code).join(', ')}` : ''}${mandatory ? '. Required' : ''}`
const keyOf = (option: Option): string => option.flags + option.description
const rowOf = (option: Option): string[] => [code(option.flags), textOf(option)]

function sectionOf(command: Command, shared: readonly Option[]): string[] {
  const isShared = (option: Option): boolean => shared.some((each) => keyOf(each) === keyOf(option))
  const operands = command.registeredArguments.map((each) => ({
    name: each.required ? `<${each.name()}>` : `[${each.name()}]`,
    text: capitalised(each.description),
  }))
  const rows = [
    ...operands.map(({ name, text }) => [code(name), text]),
    ...command.options.filter((option) => !isShared(option)).map(rowOf),
  ]
  const also = command.options.filter(isShared).map(({ long = '' }) => code(long))
  return [
    `## ${command.name()}`,
    `${capitalised(command.description()).replace(/\.?$/, '.')}${also.length ? ` Takes ${also.join(', ')}.` : ''}`,
    ...(rows.length ? [table(['Argument', 'Meaning'], rows)] : []),
  ]
}

export async function commandReference(): Promise<string> {
  const program = await buildProgram('help')
  const commands = [program, ...program.commands]
  const all = commands.flatMap(({ options }) => options)
  const shared = all.filter((option) => {
    const alike = all.filter((each) => keyOf(each) === keyOf(option))
    return alike.length >= SHARED_BY && alike[0] === option
  })
  return [
    GENERATED,
    '# Command reference',
    '[The command line](command-line.md) has examples, exit codes and the JSON shapes. Many commands take these options:',
    table(['Option', 'Meaning'], shared.map(rowOf)),
    ...commands.flatMap((command) => sectionOf(command, shared)),
  ].join('\n\n')
}
