import { spawnSync } from 'node:child_process'
import { describe, expect, it, type TestContext } from 'vitest'
import type { Project } from '@shared/project/project'
import { GRAPHIC_PANELS, HOSTILE_TEXT, exported, projectOf, withText } from '../formats/targets/projects'
import { need } from '../support/programs'

const BOARD = `/dts-v1/;
/ {
  i2c0: i2c1: i2c {};
  spi0: spi1: spi {};
  gpio: gpio0: gpio { gpio-controller; #gpio-cells = <2>; };
};
`

/** The display's properties, as dtc prints them once the overlay is merged into a board. */
function compiled(context: TestContext, format: string, project: Project): Record<string, string | true> {
  const dtc = (input: string) => {
    const { status, stdout, stderr } = spawnSync(need(context, 'dtc'), ['-I', 'dts', '-O', 'dts'], {
      input,
      encoding: 'utf8',
    })
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    return stdout
  }
  const overlay = exported(format, project)
  if (format === 'linux-dts') dtc(overlay)
  const [, body = ''] = /display@\w+ \{([^}]*)\}/.exec(
    dtc(BOARD + overlay.replace('/dts-v1/;\n/plugin/;', '')),
  )!
  const properties = [...body.matchAll(/([\w,-]+)(?: = (.*))?;/g)].filter(([, key]) => key !== 'phandle')
  return Object.fromEntries(properties.map(([, key, value]) => [key, value ?? true]))
}

describe('dtc', () => {
  it.for(GRAPHIC_PANELS)('takes both overlays for %s, whatever its name', ([, plain], context) => {
    const project = withText(plain, HOSTILE_TEXT)
    const width = `<0x${project.panel.width.toString(16)}>`
    expect(compiled(context, 'linux-dts', project)).toMatchObject({ reg: '<0x3c>', 'solomon,width': width })
    expect(compiled(context, 'zephyr-dts', project)).toMatchObject({ reg: '<0x3c>', width })
  })

  it("reads an SSD1305's settings from the Linux overlay", (context) => {
    const project = projectOf('usmp-p024-128022', 'cmd D9 43 D8 05 91 31 3F 20 21 D3 02', {
      bus: 'spi',
      clockHz: 2e6,
    })
    expect(compiled(context, 'linux-dts', project)).toEqual({
      compatible: '"solomon,ssd1305"',
      reg: '<0x00>',
      'spi-max-frequency': '<0x1e8480>',
      'dc-gpios': expect.stringMatching(/ 0x18 0x00>$/),
      'reset-gpios': expect.stringMatching(/ 0x19 0x01>$/),
      'solomon,width': '<0x80>',
      'solomon,height': '<0x16>',
      'solomon,page-offset': '<0x00>',
      'solomon,col-offset': '<0x04>',
      'solomon,com-offset': '<0x02>',
      'solomon,com-invdir': true,
      'solomon,prechargep1': '<0x03>',
      'solomon,prechargep2': '<0x04>',
      'solomon,dclk-div': '<0x03>',
      'solomon,dclk-frq': '<0x08>',
      'solomon,low-power': true,
      'solomon,lookup-table': '[31 3f 20 21]',
    })
  })

  it("reads a 72x40 module's settings from the Zephyr overlay", (context) => {
    expect(
      compiled(context, 'zephyr-dts', projectOf('ssd1306-72x40', 'cmd A7', { address: 0x3d, pins: {} })),
    ).toEqual({
      compatible: '"solomon,ssd1306fb"',
      reg: '<0x3d>',
      width: '<0x48>',
      height: '<0x28>',
      'segment-offset': '<0x1c>',
      'page-offset': '<0x00>',
      'display-offset': '<0x00>',
      'multiplex-ratio': '<0x27>',
      prechargep: '<0xf1>',
      'segment-remap': true,
      'com-invdir': true,
      'inversion-on': true,
      'use-internal-iref': true,
    })
  })
})
