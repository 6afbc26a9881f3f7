import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { findGlyph, placeOfCode, type Glyph } from '@shared/fonts/font'
import { searchGlyphs } from '@shared/fonts/search'
import { useFonts } from './fonts-store'

const CAPITAL_A = 0x41

/** Which glyphs the grid lists, which of them are selected, and which one the editor has. */
export const useSelection = defineStore('glyph-selection', () => {
  const fonts = useFonts()
  const query = ref('')
  const onlyExported = ref(true)
  const wantedCode = ref(CAPITAL_A)
  const picked = shallowRef<ReadonlySet<number>>(new Set())
  let anchor: number | undefined

  const listed = computed(() =>
    // A search looks through the whole font.
    query.value || !onlyExported.value
      ? searchGlyphs(fonts.font.glyphs, query.value)
      : fonts.exported.font.glyphs,
  )
  /** A glyph that has left the list gives way to its neighbour. */
  const index = computed(() => Math.min(placeOfCode(listed.value, wantedCode.value), listed.value.length - 1))
  const current = computed<Glyph | undefined>(() => listed.value[index.value])
  const glyphs = computed(() => {
    const several = picked.value.size ? listed.value.filter(({ code }) => picked.value.has(code)) : []
    return several.length || !current.value ? several : [current.value]
  })
  const codes = computed(() => new Set(glyphs.value.map(({ code }) => code)))

  function select(code: number, { extend = false, toggle = false } = {}): void {
    if (!extend || anchor === undefined) anchor = extend ? (current.value?.code ?? code) : code
    const [low, high] = [Math.min(anchor, code), Math.max(anchor, code)]
    const next = new Set(toggle ? codes.value : [])
    if (extend)
      for (const each of listed.value) if (each.code >= low && each.code <= high) next.add(each.code)
    if (!extend && !next.delete(code)) next.add(code)
    picked.value = next
    wantedCode.value = code
  }

  function selectAll(): void {
    picked.value = new Set(listed.value.map(({ code }) => code))
  }

  /** Brings new glyphs into view, wherever a search or the subset would hide them. */
  function reveal(added: readonly Glyph[]): void {
    const [first] = added
    if (!first) return
    query.value = ''
    if (added.some(({ code }) => !findGlyph(fonts.exported.font, code))) onlyExported.value = false
    picked.value = new Set(added.map(({ code }) => code))
    anchor = wantedCode.value = first.code
  }

  watch(
    () => fonts.id,
    () => {
      query.value = ''
      picked.value = new Set()
      anchor = undefined
    },
  )

  return { query, onlyExported, listed, index, current, glyphs, codes, select, selectAll, reveal }
})
