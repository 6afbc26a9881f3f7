import { call } from '../api/client'
import { useNotices } from './notices-store'
import { useStudio } from './studio-store'

export async function choosePanel(id: string): Promise<void> {
  if (!(await call('choosePanel', { id }))?.keptSequence) return
  useNotices().tell(`Your init was kept, and now runs on the ${useStudio().state.panel.name}.`, {
    label: "Use the panel's own",
    run: () => call('useDefaultSequence', {}),
  })
}
