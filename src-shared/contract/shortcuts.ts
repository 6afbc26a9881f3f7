export interface Shortcut {
  label: string
  menu: 'File' | 'Edit' | 'Panel' | 'View' | 'Help'
  /** `Mod` is Command on macOS and Control elsewhere. The first is the one shown. */
  keys: readonly string[]
  /** A text field keeps these keys for itself. */
  yieldsToText?: boolean
}

/** The key handler, the native menu and the help all read this table. */
export const SHORTCUTS = {
  newProject: { label: 'New project', menu: 'File', keys: ['Mod+Alt+N'] },
  open: { label: 'Open…', menu: 'File', keys: ['Mod+O'] },
  paste: { label: 'Paste an init…', menu: 'File', keys: ['Mod+I'] },
  save: { label: 'Save', menu: 'File', keys: ['Mod+S'] },
  saveAs: { label: 'Save as…', menu: 'File', keys: ['Mod+Shift+S'] },
  savePreview: { label: 'Save the preview as PNG…', menu: 'File', keys: [] },
  undo: { label: 'Undo', menu: 'Edit', keys: ['Mod+Z'], yieldsToText: true },
  redo: { label: 'Redo', menu: 'Edit', keys: ['Mod+Shift+Z', 'Mod+Y'], yieldsToText: true },
  search: { label: 'Find a register', menu: 'Edit', keys: ['Mod+F', '/'] },
  toggleHold: { label: 'Switch between Live and Hold', menu: 'Panel', keys: ['H'] },
  applyHeld: { label: 'Apply held changes', menu: 'Panel', keys: ['Mod+Enter'], yieldsToText: true },
  restart: { label: 'Reset the panel and send everything again', menu: 'Panel', keys: ['Shift+R'] },
  showRegisters: { label: 'Registers', menu: 'View', keys: ['1'] },
  showSequence: { label: 'Sequence', menu: 'View', keys: ['2'] },
  showConnection: { label: 'Connection', menu: 'View', keys: ['3'] },
  showExport: { label: 'Export', menu: 'View', keys: ['Mod+E', '4'] },
  zoomIn: { label: 'Zoom the preview in', menu: 'View', keys: ['+', '='] },
  zoomOut: { label: 'Zoom the preview out', menu: 'View', keys: ['-'] },
  zoomToFit: { label: 'Fit the preview', menu: 'View', keys: ['0'] },
  toggleRam: { label: 'Switch between glass and RAM', menu: 'View', keys: ['M'] },
  help: { label: 'Keyboard shortcuts', menu: 'Help', keys: ['?'] },
} as const satisfies Record<string, Shortcut>

export type ActionId = keyof typeof SHORTCUTS

export const SHORTCUT_LIST: readonly (Shortcut & { id: ActionId })[] = Object.entries(SHORTCUTS).map(
  ([id, shortcut]) => ({ ...shortcut, id: id as ActionId }),
)
