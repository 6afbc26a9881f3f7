import { ref, watch, type Ref } from 'vue'
import type { Failure } from '@shared/errors'
import { attempt } from '../api/client'
import { textOf } from './form-values'

interface QuantityEntry {
  /** What the user has typed and not yet entered. */
  typed: Ref<string | undefined>
  type(event: Event): void
  drop(): void
  enter(): Promise<void>
}

/** A text box for a quantity that `--set` takes. It shows `value` again once main has taken the text. */
export function useQuantityEntry(
  quantity: () => string,
  value: () => unknown,
  refusal: Ref<Failure | undefined>,
  taken: (text: string) => void,
): QuantityEntry {
  const typed = ref<string>()

  function drop(): void {
    typed.value = refusal.value = undefined
  }
  watch(value, drop)

  function type(event: Event): void {
    typed.value = textOf(event)
    refusal.value = undefined
  }

  async function enter(): Promise<void> {
    const text = typed.value
    if (text === undefined || refusal.value) return
    const outcome = await attempt('setQuantities', { values: { [quantity()]: text } })
    if (!outcome.ok) return void (refusal.value = outcome.failure)
    drop()
    taken(text)
  }

  return { typed, type, drop, enter }
}
