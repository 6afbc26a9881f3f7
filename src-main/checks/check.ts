import type { Finding } from '@shared/contract/state'
import { controllerOf } from '@shared/controllers/registry'
import { StudioError } from '@shared/errors'
import { defaultSequence } from '@shared/panels/default-sequence'
import type { Panel } from '@shared/panels/schema'
import type { Project } from '@shared/project/project'
import { regroupSequence } from '@shared/sequence/regroup'
import type { Sequence } from '@shared/sequence/steps'
import { trace } from '@shared/sequence/trace'
import { CHARACTER_RULES } from './character'
import { GRAPHIC_RULES } from './graphic'
import { MICRO_RULES } from './micro'
import { ownInit, type Repair, type RuleBook, type Subject, type Suspicion } from './rule'

/** A sequence that is mostly noise would otherwise cost a trial for each of its bytes. */
const MOST_OF_A_RULE = 12
const MOST_ROUNDS = 200
const SEVERITIES = ['error', 'warning', 'note']

const BOOKS: { [Name in Panel['family']]: RuleBook<Extract<Panel, { family: Name }>> } = {
  graphic: GRAPHIC_RULES,
  character: CHARACTER_RULES,
  micro: MICRO_RULES,
}

export type Checked = Pick<Project, 'panel' | 'sequence' | 'video'>

export interface Diagnosis {
  finding: Finding
  /** The sequence with this one thing mended. */
  mend?(): Sequence
  drastic?: boolean
}

function subjectOf({ panel, sequence, video }: Checked): Subject {
  const chip = controllerOf(panel)
  return {
    panel,
    sequence,
    video,
    traced: trace(chip, sequence.init),
    own: trace(chip, defaultSequence(panel).init).settings,
  }
}

function repaired({ panel, sequence }: Checked, chosen: readonly Repair[]): Sequence {
  const repairs = chosen.flatMap((repair) => repair.parts ?? repair)
  const byIndex = repairs.filter(({ at }) => at !== undefined).sort((a, b) => (b.at ?? 0) - (a.at ?? 0))
  const spliced = byIndex.reduce((result, { apply }) => apply(result), sequence)
  const regrouped = byIndex.length ? regroupSequence(controllerOf(panel), spliced) : sequence
  return repairs.filter(({ at }) => at === undefined).reduce((result, { apply }) => apply(result), regrouped)
}

function repairsOf(suspicions: readonly Suspicion[]): Repair[] {
  return suspicions.flatMap(({ repair }) => repair ?? [])
}

/** The suspicions that the glass needs mended: all are tried, and each is then let off if it is right without. */
function culpritsAmong(
  suspicions: readonly Suspicion[],
  subject: Subject,
  book: RuleBook,
): Suspicion[] | undefined {
  const isCuredBy = (mended: readonly Suspicion[]): boolean => {
    try {
      return book.showsRight(subject.panel, repaired(subject, repairsOf(mended)))
    } catch (error) {
      // A setting cannot follow a command that still waits for arguments.
      if (error instanceof StudioError) return false
      throw error
    }
  }
  if (isCuredBy([])) return []
  let culprits = suspicions.filter(({ symptom, repair }) => symptom && repair)
  if (!isCuredBy(culprits)) return undefined
  for (const suspect of [...culprits].reverse()) {
    const others = culprits.filter((each) => each !== suspect)
    if (isCuredBy(others)) culprits = others
  }
  return culprits
}

/** Past the first few, gravest first, a rule's suspicions are tried, reported and mended as one. */
function bundled(suspicions: readonly Suspicion[]): readonly Suspicion[] {
  if (suspicions.length <= MOST_OF_A_RULE) return suspicions
  const rank = ({ otherwise }: Suspicion): number => SEVERITIES.indexOf(otherwise?.severity ?? 'error')
  const sorted = [...suspicions].sort((a, b) => rank(a) - rank(b))
  const rest = sorted.splice(MOST_OF_A_RULE - 1)
  const parts = repairsOf(rest)
  return rest.slice(0, 1).flatMap((first) => [
    ...sorted,
    {
      ...first,
      cause: `This and ${rest.length - 1} more like it: ${first.cause}`,
      repair: parts[0] && { ...parts[0], label: 'Mend them all', parts },
    },
  ])
}

function unexplained(subject: Subject): Suspicion {
  return {
    rule: 'wrong-glass',
    cause: `This does not look like an init for the ${subject.panel.name}.`,
    symptom: 'A test pattern comes out wrong, and no single change mends it.',
    repair: ownInit(subject, "Replace it with the panel's own init"),
  }
}

export function diagnose(checked: Checked): Diagnosis[] {
  const subject = subjectOf(checked)
  const book = BOOKS[subject.panel.family] as RuleBook
  const overriding = (book.overriding ?? []).flatMap((rule) => rule(subject))
  const suspicions = overriding.length ? overriding : book.rules.flatMap((rule) => bundled(rule(subject)))
  const found = overriding.length ? [] : culpritsAmong(suspicions, subject, book)
  const culprits = found ?? [unexplained(subject)]
  const cured = culprits.length
    ? subjectOf({ ...checked, sequence: repaired(subject, repairsOf(culprits)) })
    : subject
  const later = (found && !overriding.length ? (book.afterwards ?? []) : []).flatMap((rule) => rule(cured))

  const reported = (suspicion: Suspicion, on: Subject): Diagnosis[] => {
    const { rule, cause, symptom = '', otherwise } = suspicion
    const verdict = culprits.includes(suspicion) ? ({ severity: 'error', symptom } as const) : otherwise
    if (!verdict) return []
    const line = on.sequence.init[suspicion.step ?? -1]?.line ?? null
    // What was seen on the cured sequence has other step numbers, and its fix must wait for the cure.
    const { step = null, repair } = on === subject ? suspicion : {}
    const finding = {
      rule,
      ...verdict,
      message: `${cause} ${verdict.symptom}`.trim(),
      line,
      step,
      fix: repair?.label ?? null,
    }
    return [{ finding, drastic: repair?.drastic, mend: repair && (() => repaired(subject, [repair])) }]
  }
  const diagnoses = [
    ...[...new Set([...culprits, ...suspicions])].flatMap((suspicion) => reported(suspicion, subject)),
    ...later.flatMap((suspicion) => reported(suspicion, cured)),
  ]
  return diagnoses.sort(
    (a, b) => SEVERITIES.indexOf(a.finding.severity) - SEVERITIES.indexOf(b.finding.severity),
  )
}

/** Applies the fix of each error and warning, one at a time, since each may change what the others are. */
export function mendAll(checked: Checked): { sequence: Sequence; mended: Finding[] } {
  let { sequence } = checked
  const mended: Finding[] = []
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = diagnose({ ...checked, sequence }).find(
      ({ finding, mend, drastic }) => mend && !drastic && finding.severity !== 'note',
    )
    if (!next?.mend) break
    sequence = next.mend()
    mended.push(next.finding)
  }
  return { sequence, mended }
}
