import { BrowserWindow, Menu, app, dialog, ipcMain, nativeTheme } from 'electron'
import { toFailure, type Outcome } from '@shared/errors'
import { packagePath } from '../../files/package-root'
import { defaultOptions } from '../../studio/defaults'
import { Studio } from '../../studio/studio'
import { OPENING_VARIABLE, opener, openingSchema } from '../opening'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'
import { nativeDialogs } from './dialogs'
import { buildMenu } from './menu'

const FOREIGN_SENDER: Outcome<never> = {
  ok: false,
  failure: { code: 'bad-call', message: 'Only the studio window may call.', hint: 'Restart OLED Studio.' },
}

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    minWidth: 1024,
    minHeight: 700,
    useContentSize: true,
    title: 'OLED Studio',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14161a' : '#f4f5f7',
    webPreferences: {
      preload: packagePath('out', 'preload', 'preload.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  const { webContents } = window
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.session.setPermissionRequestHandler((_, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  )
  return window
}

async function run(): Promise<void> {
  await app.whenReady()
  const window = createWindow()
  const { webContents } = window
  const studio = new Studio({ ...defaultOptions(), dialogs: nativeDialogs(window) })
  const started = studio.start(opener(openingSchema.parse(JSON.parse(process.env[OPENING_VARIABLE] ?? '{}'))))

  ipcMain.handle(CALL_CHANNEL, async ({ sender, senderFrame }, name: unknown, input: unknown) => {
    if (sender !== webContents || senderFrame !== webContents.mainFrame) return FOREIGN_SENDER
    await started
    return studio.call(name, input)
  })
  const unsubscribe = studio.publisher.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(EVENT_CHANNEL, event)
  })
  Menu.setApplicationMenu(buildMenu((action) => studio.publisher.emit({ type: 'menu', action })))

  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    unsubscribe()
    void studio.close().finally(() => app.exit(0))
  })
  await window.loadFile(packagePath('out', 'renderer', 'index.html'))
}

run().catch((error: unknown) => {
  const { message, hint } = toFailure(error)
  dialog.showErrorBox('OLED Studio cannot start', `${message}\n${hint}`)
  app.exit(1)
})
