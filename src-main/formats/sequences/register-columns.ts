// Puts the columns of a register table into the order address, value, remarks.

const ADDRESS_HEAD = /addr|^reg(ister)?$|^offset$/i
const VALUE_HEAD = /^(data|val(ue)?|setting|write)\b/i
const MARKED_ADDRESS = /^(0x[\da-f]{4}|[\da-f]{4}h)$/i
const MARKED_VALUE = /^(0x[\da-f]{1,2}|[\da-f]{1,2}h)$/i
const LINES_TO_SEARCH = 20

interface Columns {
  separator: string
  address: number
  value: number
}

/** Quotes keep a separator inside its cell, as a spreadsheet writes them. */
function cellsBy(separator: string, line: string): string[] {
  if (separator === ' ') return line.trim().split(/\s+/)
  const pieces = line.split('"')
  // An odd quote belongs to a cell that runs over several lines.
  if (pieces.length % 2 === 0) return cellsBy(separator, pieces.join(''))
  const cells = ['']
  for (const [at, piece] of pieces.entries()) {
    const [first = '', ...others] = at % 2 ? [piece] : piece.split(separator)
    cells[cells.length - 1] += first
    for (const cell of others) cells.push(cell)
  }
  return cells.map((cell) => cell.trim())
}

function columnsIn(line: string, isAddress: RegExp, isValue: RegExp): Columns | undefined {
  const separator = /[\t|;,]/.exec(line)?.[0] ?? ' '
  const cells = cellsBy(separator, line)
  const [address = -1, value = -1] = [isAddress, isValue].map((test) => {
    const at = cells.findIndex((cell) => test.test(cell))
    return at === cells.findLastIndex((cell) => test.test(cell)) ? at : -1
  })
  return address < 0 || value < 0 || address === value ? undefined : { separator, address, value }
}

/** The header tells which column is which, or else the first row whose cells are marked as hex. */
function columnsOf(lines: string[]): Columns | undefined {
  for (const line of lines.slice(0, LINES_TO_SEARCH)) {
    if (/^\s*(# |\/\/)/.test(line)) continue
    const head = /[\t|;,]/.test(line) || line.trim().split(/\s+/).length === 2
    const columns =
      columnsIn(line, MARKED_ADDRESS, MARKED_VALUE) ??
      (head ? columnsIn(line, ADDRESS_HEAD, VALUE_HEAD) : undefined)
    if (columns) return columns
  }
  return undefined
}

export function inUsualOrder(lines: string[]): string[] {
  const columns = columnsOf(lines)
  if (!columns) return lines
  const { separator, address, value } = columns
  if (value === address + 1 && address === Number(separator === '|')) return lines
  return lines.map((line) => {
    const cells = cellsBy(separator, line)
    const pair = [cells[address] ?? '', cells[value] ?? '']
    if (/^\s*(#|\/\/)/.test(line) || !pair.some((cell) => /^(0x)?[\da-f]+h?$/i.test(cell))) return line
    const remarks = cells.filter((cell, at) => at !== address && at !== value && !/^\d*\.?$/.test(cell))
    return `${pair.join('\t')}${remarks.length ? ` # ${remarks.join(' ')}` : ''}`
  })
}
