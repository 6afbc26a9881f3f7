import { Zip, ZipDeflate, unzipSync, type ZipInputFile } from 'fflate'

/** A sigrok session that holds the one chunk of `session` many times. It is packed only once. */
export function repeatedSession(session: Uint8Array, times: number): Buffer {
  const { version, metadata, 'logic-1-1': chunk } = unzipSync(session)
  const pieces: Uint8Array[] = []
  const archive = new Zip((_, piece) => pieces.push(piece))
  const add = (bytes: Uint8Array, names: string[]) => {
    const packed: Uint8Array[] = []
    const packer = new ZipDeflate('')
    packer.ondata = (_, piece) => packed.push(piece)
    packer.push(bytes, true)
    for (const filename of names) {
      const member: ZipInputFile = { filename, compression: 8, size: packer.size, crc: packer.crc }
      archive.add(member)
      member.ondata!(null, Buffer.concat(packed), true)
    }
  }
  add(version!, ['version'])
  add(metadata!, ['metadata'])
  add(
    chunk!,
    Array.from({ length: times }, (_, at) => `logic-1-${at + 1}`),
  )
  archive.end()
  return Buffer.concat(pieces)
}
