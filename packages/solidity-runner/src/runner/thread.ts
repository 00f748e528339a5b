// The entry of the bundle that runs tests, on the main thread and on others.
import { parentPort, workerData } from 'node:worker_threads'
import { useWasmKeccak } from '@shieldkit/evm/internal/node'
import { TestRunner } from './TestRunner.js'
import type { Job, TestResult } from './types.js'

/** `next` counts the tests that have been taken, and all threads share it. */
export type Queue = { job: Job; next: Int32Array }

export type Finished = { suiteIndex: number; result: TestResult }

/** Runs the tests that no other thread has taken, until none is left. */
export async function takeTests(
  { job, next }: Queue,
  onFinish: (finished: Finished) => void | Promise<void>,
): Promise<void> {
  await useWasmKeccak()
  const runner = new TestRunner(job)
  const tasks = job.suites.flatMap((suite, suiteIndex) =>
    suite.tests.map((test) => ({ suite, suiteIndex, test })),
  )
  for (;;) {
    const task = tasks[Atomics.add(next, 0, 1)]
    if (!task) return
    await onFinish({ suiteIndex: task.suiteIndex, result: await runner.run(task.suite, task.test) })
  }
}

if (workerData?.testQueue)
  await takeTests(workerData.testQueue, (finished) => parentPort?.postMessage(finished))
