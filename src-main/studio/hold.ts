import type { StudioState } from '@shared/contract/state'
import { controllerOf } from '@shared/controllers/registry'
import type { Project } from '@shared/project/project'
import { sequenceLines } from '@shared/sequence/steps-writer'
import { trace } from '@shared/sequence/trace'

/** What Hold keeps. The video's timing belongs with the sequence, whose PWM value is worked out from it. */
export type Held = Pick<Project, 'sequence' | 'video'>

function isRetimed({ video }: Held, project: Project): boolean {
  return video.vblank !== project.video.vblank || video.refresh !== project.video.refresh
}

export function holdState(held: Held, project: Project): StudioState['hold'] {
  return {
    settings: trace(controllerOf(project.panel), held.sequence.init).settings,
    waiting:
      isRetimed(held, project) ||
      sequenceLines(held.sequence).join() !== sequenceLines(project.sequence).join(),
  }
}

export function withHeld(project: Project, held: Held): Project {
  const video = isRetimed(held, project) ? { ...held.video, input: project.video.input } : project.video
  return { ...project, sequence: held.sequence, video }
}
