import { defineStore } from 'pinia'

/** Edits on their way to main. An editor runs ahead of them, so that a fast stroke builds on its own last dot. */
export const useEditQueue = defineStore('edit-queue', () => {
  const waiting: { key?: string; send(): Promise<unknown> }[] = []
  const listeners: (() => void)[] = []
  let sending: Promise<void> | undefined

  async function sendWaiting(): Promise<void> {
    for (let next = waiting.shift(); next; next = waiting.shift()) await next.send()
    sending = undefined
    for (const listener of listeners) listener()
  }

  /** One call is in flight. Of those that wait, the latest of a gesture wins, and each gesture stays an undo step. */
  function enqueue(key: string | undefined, send: () => Promise<unknown>): void {
    if (key !== undefined && waiting.at(-1)?.key === key) waiting.pop()
    waiting.push({ key, send })
    sending ??= sendWaiting()
  }

  /** Resolves when main has every edit. */
  async function settled(): Promise<void> {
    await sending
  }

  /** Each time that main has caught up, an editor goes back to main's state. */
  function onSettled(listener: () => void): void {
    listeners.push(listener)
  }

  return { enqueue, settled, onSettled }
})
