import { nextTick } from 'vue'
import type { ActionId } from '@shared/contract/shortcuts'
import { call } from '../api/client'
import { chooseFile, receive, report } from '../files/transfers'
import { usePreview } from '../preview/preview-store'
import { useLayout } from './layout-store'
import { useStudio } from './studio-store'

export const REGISTER_SEARCH_ID = 'register-search'

/** What each entry of the shortcut table does. */
export const ACTIONS: Record<ActionId, () => unknown> = {
  newProject: () => report(call('newProject', {})),
  open: () => (useStudio().hasDialogs ? report(call('openFile', {})) : chooseFile()),
  paste: () => (useLayout().dialog = 'paste'),
  save: () => receive(call('save', { askWhere: false })),
  saveAs: () => receive(call('save', { askWhere: true })),
  savePreview: () => receive(call('savePreview', {})),
  undo: () => call('undo', {}),
  redo: () => call('redo', {}),
  async search() {
    useLayout().view = 'registers'
    await nextTick()
    document.getElementById(REGISTER_SEARCH_ID)?.focus()
  },
  toggleHold: () => call('setHold', { hold: !useStudio().state.hold }),
  applyHeld: () => call('applyHeld', {}),
  restart: () => call('restart', {}),
  showRegisters: () => (useLayout().view = 'registers'),
  showSequence: () => (useLayout().view = 'sequence'),
  showConnection: () => (useLayout().view = 'connection'),
  showExport: () => (useLayout().view = 'export'),
  zoomIn: () => usePreview().zoomBy(1),
  zoomOut: () => usePreview().zoomBy(-1),
  zoomToFit: () => (usePreview().zoom = undefined),
  toggleRam: () => (usePreview().showsRam = !usePreview().showsRam),
  help: () => (useLayout().dialog = 'help'),
}
