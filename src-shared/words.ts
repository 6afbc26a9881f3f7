/** Not by `toLocaleString`, whose first call would load the locale's data as a command starts. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/(?<!\..*)\B(?=(\d{3})+(?!\d))/g, ',')} ${noun}${count === 1 ? '' : 's'}`
}

/** `a, b or c` */
export function alternatives(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`
}

export function duration(micros: number): string {
  return micros % 1000 === 0 ? `${micros / 1000} ms` : `${micros} µs`
}
