import { StudioError } from '@shared/errors'
import { deviceMissing, udevHint } from './cable'
import type { UsbProduct } from './usb-node'
import { usbBusy } from './usb-port'

const GONE = /disconnected|device not found|no such (file|device)/i

/** The usb package gives no error codes, only words. */
export function openFailure(
  { maker }: UsbProduct,
  label: string,
  cause: string,
  platform: NodeJS.Platform,
): StudioError {
  const denied = (hint: string): StudioError =>
    new StudioError('device-denied', `Cannot open the ${label} (${cause}).`, hint)

  if (GONE.test(cause)) return deviceMissing(label)
  if (platform === 'linux' && /permission denied/i.test(cause)) {
    return new StudioError('device-denied', `No permission to open the ${label} (${cause}).`, udevHint())
  }
  if (platform === 'win32' && /driver/i.test(cause)) {
    return denied(
      `Use Zadig to replace ${maker}'s driver for this device with WinUSB (not libusb-win32 or libusbK). ` +
        'Its COM port goes away until you change back.',
    )
  }
  if (platform === 'darwin') {
    return denied(
      `Close any other program that uses it. If ${maker}'s own serial driver is installed, remove it ` +
        'and plug the bridge in again.',
    )
  }
  // Windows says "permission denied" of a device that another program has open.
  if (/busy|permission denied/i.test(cause)) return usbBusy(label, cause)
  return denied('Close any other program that uses it, or plug it in again.')
}

export function detachFailure({ linuxDriver }: UsbProduct, label: string, cause: string): StudioError {
  if (GONE.test(cause)) return deviceMissing(label)
  return new StudioError(
    'device-denied',
    `The kernel's ${linuxDriver} driver holds the ${label} and would not let go (${cause}).`,
    `Close any program that has its /dev/ttyUSB port open, or run "sudo modprobe -r ${linuxDriver}".`,
  )
}
