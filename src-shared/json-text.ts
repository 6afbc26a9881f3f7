// JSON laid out as `JSON.stringify(value, null, 2)` does it, for values too large to write in one go.

const INDENT = '  '
const ITEMS_AT_ONCE = 500

/** Reading a text file makes these plain spaces or drops them, so they are written as escapes. */
const ODD_SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000\ufeff]/g

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null

const plainText = (value: unknown): string => withEscapes(JSON.stringify(value))

function withEscapes(json: string): string {
  return json.replace(ODD_SPACES, (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

function membersOf(value: object): [label: string, value: unknown][] {
  if (Array.isArray(value)) return value.map((item) => ['', item])
  return Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [[`${plainText(key)}: `, item]],
  )
}

/** Neighbouring items of a list of strings or numbers, which is where the bulk of a large value lies. */
export interface Run {
  items: unknown[]
  separator: string
}

export function textOf(fragment: string | Run): string {
  if (typeof fragment === 'string') return fragment
  return withEscapes(fragment.items.map((item) => JSON.stringify(item)).join(fragment.separator))
}

function* fragments(value: unknown, outer: string): Generator<string | Run> {
  if (!isNested(value)) return yield plainText(value)
  const inner = outer + INDENT
  const separator = `,${inner}`
  const [opening, closing] = Array.isArray(value) ? '[]' : '{}'
  let before = opening + inner
  if (Array.isArray(value) && !value.some(isNested)) {
    for (let start = 0; start < value.length; start += ITEMS_AT_ONCE, before = separator)
      yield* [before, { items: value.slice(start, start + ITEMS_AT_ONCE), separator }]
  } else {
    for (const [label, item] of membersOf(value)) {
      yield before + label
      yield* fragments(item, inner)
      before = separator
    }
  }
  yield before === separator ? outer + closing : `${opening}${closing}`
}

/** The text, with its last line end. */
export function* jsonFragments(value: object): Generator<string | Run> {
  yield* fragments(value, '\n')
  yield '\n'
}

export function jsonText(value: object): string {
  return Array.from(jsonFragments(value), textOf).join('')
}

interface Extent {
  bytes: number
  lineEnds: number
}

const extents = new WeakMap<object, Extent>()

function utf8Length(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length
}

function extentOf(value: unknown): Extent {
  if (!isNested(value)) return { bytes: utf8Length(plainText(value)), lineEnds: 0 }
  const known = extents.get(value)
  if (known) return known
  const extent = { bytes: '[]'.length, lineEnds: 0 }
  for (const [label, item] of membersOf(value)) {
    const { bytes, lineEnds } = extentOf(item)
    extent.bytes += utf8Length(label) + bytes + ',\n'.length + INDENT.length * (lineEnds + 1)
    extent.lineEnds += lineEnds + 1
  }
  if (extent.lineEnds) extent.lineEnds++
  extents.set(value, extent)
  return extent
}

/** The bytes of that text. A part that was measured before is not looked at again, so it must not change. */
export function jsonBytes(value: object): number {
  return extentOf(value).bytes + 1
}
