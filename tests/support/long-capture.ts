import { Zip, ZipDeflate, unzipSync, type ZipInputFile } from 'fflate'

function packed(bytes: Uint8Array) {
  const pieces: Uint8Array[] = []
  const packer = new ZipDeflate('')
  packer.ondata = (_, piece) => pieces.push(piece)
  packer.push(bytes, true)
  return { data: Buffer.concat(pieces), size: packer.size, crc: packer.crc }
}

/** A sigrok session that holds the samples of `session` many times. Each chunk is packed only once. */
export function repeatedSession(session: Uint8Array, times: number): Buffer {
  const { version, metadata, ...others } = unzipSync(session)
  const chunks = Object.keys(others)
    .filter((name) => name.startsWith('logic'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => packed(others[name]!))
  const pieces: Uint8Array[] = []
  const archive = new Zip((_, piece) => pieces.push(piece))
  const add = (filename: string, { data, size, crc }: ReturnType<typeof packed>) => {
    const member: ZipInputFile = { filename, compression: 8, size, crc }
    archive.add(member)
    member.ondata!(null, data, true)
  }
  add('version', packed(version!))
  add('metadata', packed(metadata!))
  for (let at = 0; at < times * chunks.length; at++) add(`logic-1-${at + 1}`, chunks[at % chunks.length]!)
  archive.end()
  return Buffer.concat(pieces)
}
