import type { Panel } from '@shared/panels/schema'
import type { Project } from '@shared/project/project'
import type { PartialSequence } from '@shared/sequence/steps'

export interface ReadOptions {
  /** The function or array to read, where the source has several. */
  entry?: string
  /** Values for macros and variables that the source leaves open. */
  defines: Record<string, string>
  /** The text of a header that the source names, if it is at hand. */
  header(name: string): string | undefined
  /** Names of files to read before the source, as if it included them. */
  preludes?: string[]
  /** Keeps an array from being taken as the init unless its name says so, as where others hold glyphs. */
  namedArraysOnly?: boolean
}

/** Something that a reader took on trust. It is always shown to the user. */
export interface Assumption {
  message: string
  line: number | null
}

export interface ImportedSequence {
  /** Command bytes may be split anywhere: they are grouped later, once the controller is known. */
  sequence: PartialSequence
  assumptions: Assumption[]
}

export interface SequenceReader {
  /** `text` is decoded, with `\n` line ends and no byte-order mark. */
  recognises(text: string): boolean
  read(text: string, options: ReadOptions): ImportedSequence | Promise<ImportedSequence>
}

export interface SequenceWriter<Of extends Panel = Panel> {
  extension: string
  write(project: Project & { panel: Of }): string
}

export interface SequenceFormat {
  name: string
  title: string
  reader?: SequenceReader
  writers?: { [Name in Panel['family']]?: SequenceWriter<Extract<Panel, { family: Name }>> }
}
