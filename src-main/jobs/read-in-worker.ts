import { Worker } from 'node:worker_threads'
import { StudioError, valueOf, type Outcome } from '@shared/errors'
import { packagePath } from '../files/package-root'
import type { Source, SourceRequest } from '../formats/source'

/** Reads a source off the main thread, so that the panel and the window stay live and Cancel works. */
export async function readInWorker(request: SourceRequest, cancel: AbortSignal): Promise<Source> {
  const worker = new Worker(packagePath('out', 'main', 'worker.js'), { workerData: request })
  try {
    return valueOf(
      await new Promise<Outcome<Source>>((resolve, reject) => {
        worker.once('message', resolve).once('error', reject)
        cancel.addEventListener('abort', () =>
          reject(
            new StudioError('cancelled', `Reading ${request.name} was cancelled.`, 'Nothing was changed.'),
          ),
        )
      }),
    )
  } finally {
    void worker.terminate()
  }
}
