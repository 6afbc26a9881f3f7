import { contextBridge, ipcRenderer } from 'electron'
import type { StudioEvent, Transport } from '@shared/contract/contract'
import type { Outcome } from '@shared/errors'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'

const transport: Transport = {
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input) as Promise<Outcome<unknown>>,
  onEvent: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: StudioEvent) => listener(event)),
}

contextBridge.exposeInMainWorld('studio', transport)
