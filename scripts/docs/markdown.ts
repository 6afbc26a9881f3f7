export const GENERATED = '<!-- `npm run docs` writes this page from the code. -->'

export function code(text: string): string {
  return `\`${text}\``
}

export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
  return [heads, heads.map(() => '---'), ...rows].map(line).join('\n')
}

/** A list of names stays as it is typed. */
export function capitalised(text: string): string {
  return /^\S+,/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1)
}
