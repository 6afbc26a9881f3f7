import { describe, expect, it } from 'vitest'
import { run } from './run'

const APPLY = 'apply --bridge sim:cp2112'

describe('usage', () => {
  it('prints help to standard output', () => {
    expect(run('--help')).toEqual({ status: 0, stdout: expect.stringContaining('explain'), stderr: '' })
  })

  it.each([
    ['explian', 'neither a command nor a file'],
    ['explain --colour', "unknown option '--colour'"],
    ['explain --panel ssd9', 'The panels are '],
    ['explain missing.c', 'Cannot read missing.c'],
    ['explain - --with missing.h', 'Cannot read missing.h'],
    ['explain - --json', 'standard input: line 2: "zz" is not a byte.\nWrite hex'],
    ['explain --set contrast', 'gives no value'],
    ['explain --set contrast=256', 'Use 0 to 255'],
    ['explain --set sparkle=1', 'Its settings are '],
    ['export', "'--format <name>' not specified"],
    ['export --format hex', 'Use steps, c, arduino'],
    ['export --format c -o missing/oled.c', 'Cannot write missing/oled.c'],
    ['render --image PROJECT', 'is not a picture'],
    ['apply --bridge sim:nothing', 'Use sim:cp2112'],
    [`${APPLY} --bus spi`, 'The CP2112 has no'],
    [`${APPLY} --address 0x78`, 'are 0x3C and 0x3D'],
    [`${APPLY} --clock 2M`, 'cannot run at'],
    [`${APPLY} --reset-pin GPIO9`, 'has no pin GPIO9'],
  ])('%s exits with 2 and says why', (line, message) => {
    expect(run(line, { input: 'cmd AE\ncmd ZZ' })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })
})
