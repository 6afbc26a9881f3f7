import { defineStore } from 'pinia'
import { computed, reactive, ref } from 'vue'
import { suggestedLevels } from '@shared/tuning/calibration'
import { parseLuminance, type Reading } from '@shared/tuning/readings'
import { useStudio } from '../shell/studio-store'
import { tried } from './tried'

export interface Row {
  level: number
  /** The reading, as typed. */
  text: string
}

const blankRows = (levels: readonly number[]): Row[] => levels.map((level) => ({ level, text: '' }))

/** The readings of each panel, which outlast a change of view or of panel. */
export const useCalibration = defineStore('calibration', () => {
  const { state } = useStudio()
  const byPanel = reactive(new Map<string, Row[]>())
  const rows = computed({
    get: () => byPanel.get(state.panel.id) ?? blankRows(suggestedLevels()),
    set: (next) => void byPanel.set(state.panel.id, next),
  })
  const targetGamma = ref('2.2')

  const parsed = computed(() =>
    rows.value.map(({ text }) => (text.trim() ? tried(() => parseLuminance(text)) : undefined)),
  )
  const readings = computed(() =>
    rows.value.flatMap(({ level }, index): Reading[] => {
      const cdPerM2 = parsed.value[index]?.value
      return cdPerM2 === undefined ? [] : [{ level, cdPerM2 }]
    }),
  )

  function type(index: number, text: string): void {
    rows.value = rows.value.map((row, at) => (at === index ? { ...row, text } : row))
  }

  /** Rows that have a reading are kept, whether or not they are among the new levels. */
  function spread(count: number): void {
    const kept = rows.value.filter(({ text }) => text.trim())
    const added = suggestedLevels(count).filter((level) => !kept.some((row) => row.level === level))
    rows.value = [...kept, ...blankRows(added)].sort((a, b) => a.level - b.level)
  }

  function replace(next: readonly Reading[]): void {
    rows.value = next.map(({ level, cdPerM2 }) => ({ level, text: String(cdPerM2) }))
  }

  function clear(): void {
    rows.value = blankRows(rows.value.map(({ level }) => level))
  }

  return { rows, parsed, readings, targetGamma, type, spread, replace, clear }
})
