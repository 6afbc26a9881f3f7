import { parentPort, workerData } from 'node:worker_threads'
import { outcomeOf } from '@shared/errors'
import { readSource, type SourceRequest } from '../formats/source'

void outcomeOf(() => readSource(workerData as SourceRequest)).then((outcome) =>
  parentPort?.postMessage(outcome),
)
