import { createReadStream, existsSync, statSync } from 'node:fs'
import { writeFile as writeInPlace } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Readable } from 'node:stream'
import { writeFile as writeAtomically } from 'atomically'
import { StudioError, messageOf } from '@shared/errors'
import { LIMITS } from '@shared/limits'

const CAUSES: Record<string, [cause: string, mend: string]> = {
  ENOENT: ['there is no such file or folder', 'Check the path.'],
  ENOTDIR: ['part of the path is not a folder', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: ['permission is denied', 'Choose another place, or change its permissions.'],
  EPERM: ['permission is denied', 'Choose another place, or change its permissions.'],
  EROFS: ['the disk is read-only', 'Choose another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or choose another disk.'],
}

function fileFailure(verb: string, path: string, error: unknown): StudioError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : ''
  const [cause, mend] = CAUSES[code] ?? [messageOf(error), 'Check the path and the disk.']
  return new StudioError('file-failed', `Cannot ${verb} ${path}: ${cause}.`, mend)
}

/** Stops at the largest input that any reader takes, so that an endless stream is refused too. */
export async function readAll(stream: Readable, name: string): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length
      if (size > LIMITS.pictureBytes) break
      chunks.push(chunk)
    }
  } catch (error) {
    throw fileFailure('read', name, error)
  }
  if (size <= LIMITS.pictureBytes) return Buffer.concat(chunks)
  throw new StudioError(
    'over-limit',
    `${name} is past the limit of ${LIMITS.pictureBytes / 2 ** 20} MB.`,
    'Cut it down to the part that you need.',
  )
}

export function readFile(path: string): Promise<Buffer> {
  return readAll(createReadStream(path), path)
}

/** Either the whole new file is there afterwards, or the old one. */
export async function saveFile(path: string, data: string | Uint8Array): Promise<void> {
  try {
    // Without this, a mistyped folder would be created.
    statSync(dirname(path))
    // A rename would replace a device or pipe such as /dev/stdout.
    const replaceable = !existsSync(path) || statSync(path).isFile()
    await (replaceable ? writeAtomically(path, data, { timeout: 500 }) : writeInPlace(path, data))
  } catch (error) {
    throw fileFailure('write', path, error)
  }
}
