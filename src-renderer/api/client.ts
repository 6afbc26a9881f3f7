import type { CallName, Input, Result, StudioEvent, Transport } from '@shared/contract/contract'
import type { Outcome } from '@shared/errors'
import { useImport } from '../files/import-store'
import { useNotices } from '../shell/notices-store'
import { socketTransport } from './socket-transport'

declare global {
  interface Window {
    /** Set by Electron's preload. */
    studio?: Transport
  }
}

const transport: Transport = window.studio ?? socketTransport()

/** For callers that show a failure themselves. */
export function attempt<Name extends CallName>(
  name: Name,
  input: Input<Name>,
): Promise<Outcome<Result<Name>>> {
  return transport.call(name, input) as Promise<Outcome<Result<Name>>>
}

/** A failure is shown to the user, and the result is then undefined. */
export async function call<Name extends CallName>(
  name: Name,
  input: Input<Name>,
): Promise<Result<Name> | undefined> {
  const outcome = await attempt(name, input)
  if (outcome.ok) return outcome.value
  if (outcome.failure.choices) useImport().askAboutFile(outcome.failure)
  else useNotices().fail(outcome.failure)
  return undefined
}

export function onEvent<Type extends StudioEvent['type']>(
  type: Type,
  listener: (event: Extract<StudioEvent, { type: Type }>) => void,
): void {
  transport.onEvent((event) => {
    if (event.type === type) listener(event as Extract<StudioEvent, { type: Type }>)
  })
}
