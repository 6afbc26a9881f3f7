import { Menu, type MenuItemConstructorOptions } from 'electron'
import { SHORTCUT_LIST, type ActionId, type Shortcut } from '@shared/contract/shortcuts'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

const EXTRAS: Record<Shortcut['menu'], MenuItemConstructorOptions[]> = {
  File: [SEPARATOR, { role: process.platform === 'darwin' ? 'close' : 'quit' }],
  Edit: [SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  Panel: [],
  View: [SEPARATOR, { role: 'togglefullscreen' }],
  Help: [],
}

export function buildMenu(run: (action: ActionId) => void): Menu {
  const menus = Object.entries(EXTRAS).map(([label, extras]) => ({
    label,
    submenu: [
      ...SHORTCUT_LIST.filter(({ menu }) => menu === label).map(({ id, label, keys }) => ({
        label,
        // The page handles the keys, as it must in a browser. A bare key here would be taken from text fields.
        accelerator: keys.find((key) => key.startsWith('Mod+'))?.replace('Mod', 'CmdOrCtrl'),
        registerAccelerator: false,
        click: () => run(id),
      })),
      ...extras,
    ],
  }))
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    ...menus,
  ])
}
