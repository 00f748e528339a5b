import { availableParallelism } from 'node:os'
import type { Compiled } from '../compilePlain.js'
import { CompileError, type Diagnostic, sortOrThrow } from '../diagnostics.js'
import { type Settings, toSettings } from '../solc.js'
import { createSource, type Source, withImports } from '../sources/collectSources.js'
import { CompilerThread } from './CompilerThread.js'
import { toTask } from './messages.js'

/** Each thread holds a solc of several hundred megabytes. */
const maxThreads = 4

/** Loading solc takes about as long as compiling this many small files. */
const filesPerThread = 5

/** Imports of this many bytes take about as long to check as a small file takes to compile. */
const bytesPerFile = 100_000

/** Kept for the life of the process, so that only its first build waits for solc to load. */
const resident = new CompilerThread()

/** Loads solc ahead of the first edit. */
export async function warmUp(signal: AbortSignal): Promise<void> {
  const text = 'contract C { suint256 s; function f(suint256 v) external { s += v; } }'
  await resident.compile(toTask(createSource('C.sol', text), toSettings({}, [])), signal)
}

export type CompileFilesOptions = {
  settings: Settings
  isTest: (file: Source) => boolean
  signal: AbortSignal | undefined
  onCompiled: (file: Source, compiled: Compiled) => void
}

/**
 * Compiles each file with its imports and nothing else, on as many threads as pay for themselves.
 * solc numbers the nodes of all that it is given, and the numbers reach its output. A file that is
 * compiled by itself therefore gives the same result in a first build and in a later one.
 */
export async function compileFiles(files: Source[], options: CompileFilesOptions): Promise<void> {
  const { settings, isTest, signal, onCompiled } = options
  const sizeOf = (file: Source) => withImports([file]).reduce((n, { text }) => n + text.length, 0)
  // A file is smaller than any that imports it, so an error is met once, in the file that has it.
  const queue = files.map((file) => ({ file, size: sizeOf(file) })).sort((a, b) => a.size - b.size)
  const work = queue.reduce((sum, { size }) => sum + 1 + Math.floor(size / bytesPerFile), 0)
  const wanted = Math.min(Math.ceil(work / filesPerThread), files.length)
  const count = Math.min(wanted, availableParallelism(), maxThreads)
  const errors: Diagnostic[] = []
  const hasError = ({ name }: Source) => errors.some(({ file }) => file === name)

  async function drain(thread: CompilerThread): Promise<void> {
    for (let next = queue.shift(); next; next = queue.shift()) {
      if (withImports([next.file]).some(hasError)) continue
      try {
        onCompiled(
          next.file,
          await thread.compile(toTask(next.file, settings, isTest(next.file)), signal),
        )
      } catch (error) {
        if (error instanceof CompileError) errors.push(...error.diagnostics)
        else {
          queue.length = 0
          throw error
        }
      }
    }
  }

  const extras = Array.from({ length: Math.max(count - 1, 0) }, () => new CompilerThread())
  const outcomes = await Promise.allSettled([
    drain(resident),
    ...extras.map((thread) => drain(thread).finally(() => thread.close())),
  ])
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason
  sortOrThrow(errors)
}
