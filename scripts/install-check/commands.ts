import assert from 'node:assert/strict'
import type { Subject } from './subject'

const PANEL = '--panel ssd1306-128x64'

/** Each line, and what its output must hold. */
const COMMANDS: [line: string, expected: RegExp][] = [
  ['panels', /vgm128036a5w09/],
  ['bridges', /sim:ft232h/],
  ['formats', /micropython/],
  [`explain init.c ${PANEL} --json`, /"contrast": 90\b/],
  [`check init.sh ${PANEL} --json`, /"severity": "error"/],
  [`diff init.sh init.c ${PANEL}`, /pump/i],
  [`render ${PANEL} --image logo.pbm`, /^(?=.*####)[#.]{128}$/m],
  [`export init.py ${PANEL} --format steps`, /^cmd 81 5A\b/m],
  [`apply init.c ${PANEL} --bridge sim:cp2112 --json`, /"busBytes": [1-9]/],
  ['font font.ttf --format bdf --size 12 --text 7', /^ENCODING 55$/m],
  ['image logo.pbm --format drawbitmap', /0xF0,\s*0x0F/i],
]

/** A search that fails for want of USB, as in a container, has still loaded its library. */
const LIBRARY_FAILED = /did not load|node-hid failed|usb package failed \((?!getDevices)/

export async function checkCommands(subject: Subject): Promise<void> {
  const help = (await subject.run('--help')).stdout
  const listed = help.split('Commands:')[1]?.match(/(?<=^ {2})[a-z]+/gm) ?? []
  const tried = [...COMMANDS.map(([line]) => line.split(' ')[0]), 'serve', 'help']
  assert.deepEqual(listed.sort(), tried.sort(), `The help lists other commands than are checked:\n${help}`)

  for (const [line, expected] of COMMANDS) {
    const { status, stdout, stderr } = await subject.run(line)
    const report = `"${line}" gave exit ${status}:\n${stdout.slice(0, 2000)}${stderr}`
    // The shell init never starts the charge pump, which is an error finding.
    assert.equal(status, line.startsWith('check') ? 1 : 0, report)
    assert.match(stdout, expected, report)
    assert.doesNotMatch(stderr, LIBRARY_FAILED, report)
  }
}
