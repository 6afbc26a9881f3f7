import { Cable, FileCode, ListOrdered, SlidersHorizontal } from '@lucide/vue'
import type { Component } from 'vue'
import type { ActionId } from '@shared/contract/shortcuts'
import ConnectionView from '../connection/ConnectionView.vue'
import ExportView from '../export/ExportView.vue'
import RegistersView from '../registers/RegistersView.vue'
import SequenceView from '../sequence/SequenceView.vue'
import type { ViewId } from './layout-store'

export const VIEWS: Record<ViewId, { action: ActionId; icon: Component; component: Component }> = {
  registers: { action: 'showRegisters', icon: SlidersHorizontal, component: RegistersView },
  sequence: { action: 'showSequence', icon: ListOrdered, component: SequenceView },
  connection: { action: 'showConnection', icon: Cable, component: ConnectionView },
  export: { action: 'showExport', icon: FileCode, component: ExportView },
}
