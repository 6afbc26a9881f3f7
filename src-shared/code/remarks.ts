import { ascii } from './c-syntax'

export type Remark = (text: string) => string

/** Without whatever some parser takes for a line end, refuses, or lets reorder the text. */
export function printableLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu, ' ')
}

export const hashRemark: Remark = (text) => `# ${printableLine(text)}`.trimEnd()

/** The user's words start on the third line: Python would obey a `coding:` on the first two. */
export function heading(
  remark: Remark,
  kind: string,
  about: readonly string[],
  losses: readonly string[],
): string[] {
  const lost = losses.length
    ? ['', ...['Not as in the project:', ...losses.map((loss) => `- ${ascii(loss)}`)].map(remark)]
    : []
  return [remark(`${kind}, from OLED Studio.`), '', ...about.map(remark), ...lost, '']
}
