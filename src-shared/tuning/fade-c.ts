// A fade as a C array.

import { StudioError } from '../errors'
import type { Fade } from './fade'

const KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern false float for goto if inline int long
  register restrict return short signed sizeof static struct switch true typedef union unsigned void volatile while`.split(
    /\s+/,
  ),
)

const FORMS = {
  contrast: { type: 'uint8_t', digits: 2, use: ['Send each as the contrast, at even intervals.'] },
  PWM: {
    type: 'uint16_t',
    digits: 4,
    use: [
      'For each, write 2401=04, the low byte to 2700, the high byte to 2701, then 2401=44.',
      'With temperature compensation on, write 14 and 54 to 2401 instead.',
    ],
  },
} as const

/** Plain ASCII and block comments, for old compilers too. */
export function fadeAsC({ register, entries }: Fade, name = 'oled_fade'): string {
  if (!/^[a-z]\w*$/i.test(name) || KEYWORDS.has(name))
    throw new StudioError(
      'bad-value',
      `"${name}" cannot name a C array.`,
      'Start with a letter, go on with letters, digits or _, and avoid the keywords of C.',
    )
  const { type, digits, use } = FORMS[register]
  const count = `${name.toUpperCase()}_STEPS`
  const relative = entries.some(({ cdPerM2 }) => cdPerM2 === null)
  const comment = [
    `${entries.length} ${register} values in even steps of perceived lightness (CIE L*).`,
    ...(relative
      ? ['The panel has no luminance figures: light is taken to be in proportion to contrast.']
      : []),
    ...use,
  ]
  const rows = entries.map(({ value, lightness, cdPerM2 }) => {
    const literal = value.toString(16).toUpperCase().padStart(digits, '0')
    const light = cdPerM2 === null ? '' : `, ${cdPerM2.toFixed(1).padStart(5)} cd/m2`
    return `    0x${literal}, /* L* ${lightness.toFixed(1).padStart(5)}${light} */`
  })
  return [
    '/*',
    ...comment.map((line) => ` * ${line}`),
    ' */',
    '#include <stdint.h>',
    '',
    `#define ${count} ${entries.length}`,
    '',
    `static const ${type} ${name}[${count}] = {`,
    ...rows,
    '};',
    '',
  ].join('\n')
}
