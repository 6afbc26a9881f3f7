import { defineStore } from 'pinia'
import { reactive, ref, shallowRef, watch } from 'vue'
import { BoundedList } from '@shared/bounded-list'
import type { LogRow } from '@shared/contract/state'
import { LIMITS } from '@shared/limits'
import { call, onEvent } from '../api/client'
import { matchesWords } from '../ui/form-values'

/** The table need not keep pace with a drag, and the preview should not wait for it. */
const REFRESH_MS = 200

export const useLog = defineStore('log', () => {
  // These stay outside Vue's reactivity, which would cost too much at 100,000 rows.
  const all = new BoundedList<LogRow>(LIMITS.logRows)
  const matching = new BoundedList<LogRow>(LIMITS.logRows)
  const rows = shallowRef<readonly LogRow[]>([])
  const total = ref(0)
  const query = ref('')
  const shows = reactive({ commands: true, data: true, other: true })
  let timer: number | undefined

  function matcher(): (row: LogRow) => boolean {
    const { commands, data, other } = shows
    const words = query.value.trim()
    return ({ kind, bytes, meaning, fate }) =>
      (kind === 'cmd' || kind === 'reg' || kind === 'nibble' ? commands : kind === 'data' ? data : other) &&
      (!words || matchesWords(`${bytes} ${meaning} ${fate === 'failed' ? fate : ''}`, words))
  }

  function refresh(): void {
    timer = undefined
    rows.value = matching.toArray()
    total.value = all.length
  }

  function add(added: readonly LogRow[]): void {
    const matches = matcher()
    for (const row of added) {
      all.push(row)
      if (matches(row)) matching.push(row)
    }
    timer ??= window.setTimeout(refresh, REFRESH_MS)
  }

  function replace(next: readonly LogRow[]): void {
    all.clear()
    matching.clear()
    add(next)
    refresh()
  }

  async function clear(): Promise<void> {
    await call('clearLog', {})
    replace([])
  }

  watch([query, shows], () => replace(all.toArray()))
  // Events that come before the answer are part of it.
  void call('readLog', {}).then((first = []) => {
    replace(first)
    onEvent('log', (event) => add(event.rows.filter(({ id }) => id > (first.at(-1)?.id ?? -1))))
  })
  return { rows, total, query, shows, clear }
})
