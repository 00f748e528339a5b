import { setImmediate } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import type { Finished, Queue } from './thread.js'
import type { Job, SuiteResult, Test, TestResult } from './types.js'

// In this repository the command also runs from its source, which a worker can't load.
const isSource = import.meta.url.endsWith('.ts')

const threadUrl = new URL(isSource ? './thread.ts' : '../bundle/thread.js', import.meta.url)

/** A thread takes about as long to start and warm up as this many calls take to run. */
const callsPerThread = 4000

function estimateCalls({ kind, settings: { fuzz, invariant } }: Test): number {
  if (kind === 'invariant') return invariant.runs * invariant.depth
  return kind === 'unit' ? 10 : fuzz.runs
}

function countThreads({ suites }: Job, maxThreads: number): number {
  if (isSource) return 1
  const tests = suites.flatMap((suite) => suite.tests)
  const calls = tests.reduce((sum, test) => sum + estimateCalls(test), 0)
  return Math.min(maxThreads, tests.length, Math.ceil(calls / callsPerThread))
}

/** A suite whose `setUp` fails has that one result, however many of its tests met it. */
function arrange(results: TestResult[]): TestResult[] {
  const unique = new Map(results.map((result) => [result.signature, result]))
  return [...unique.values()].sort((a, b) => (a.signature < b.signature ? -1 : 1))
}

/** Runs the tests on this thread and others. `onSuite` is called as each suite ends. */
export async function runSuites(
  job: Job,
  { maxThreads, onSuite }: { maxThreads: number; onSuite(result: SuiteResult): void },
): Promise<SuiteResult[]> {
  const all = job.suites.map((suite): SuiteResult => ({ suite, results: [] }))
  const queue: Queue = { job, next: new Int32Array(new SharedArrayBuffer(4)) }
  const workers = Array.from(
    { length: countThreads(job, maxThreads) - 1 },
    () => new Worker(threadUrl, { workerData: { testQueue: queue }, execArgv: [] }),
  )
  try {
    await new Promise<void>((resolve, reject) => {
      let openSuites = all.length
      function record({ suiteIndex, result }: Finished): void {
        const entry = all[suiteIndex] as SuiteResult
        if (entry.results.push(result) < entry.suite.tests.length) return
        entry.results = arrange(entry.results)
        onSuite(entry)
        if (--openSuites === 0) resolve()
      }
      if (openSuites === 0) resolve()
      for (const worker of workers) worker.on('message', record).on('error', reject)
      // The pause lets the other threads' results in.
      const onFinish = (finished: Finished) => setImmediate(record(finished))
      import(threadUrl.href)
        .then(({ takeTests }: typeof import('./thread.js')) => takeTests(queue, onFinish))
        .catch(reject)
    })
  } finally {
    for (const worker of workers) void worker.terminate()
  }
  return all
}
