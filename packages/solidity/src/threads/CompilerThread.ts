import { once } from 'node:events'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import type { Compiled } from '../compilePlain.js'
import { CompileError } from '../diagnostics.js'
import type { Reply, Task } from './messages.js'

function startWorker(): Worker {
  // The process's own flags, such as --input-type, may not suit a worker.
  const options = { execArgv: [] }
  if (!import.meta.url.endsWith('.ts'))
    return new Worker(new URL('./thread.js', import.meta.url), options)
  // In this repository the compiler also runs from its source, which Node 20 can't load by itself.
  // Tests name a module to load first, which keeps solc's answers on disk.
  const modules = [process.env.SHIELDKIT_THREAD_SETUP, new URL('./thread.ts', import.meta.url)]
  const imports = modules.filter(Boolean).map((url) => `await import(${JSON.stringify(url)})`)
  const tsx = createRequire(import.meta.url).resolve('tsx/package.json')
  const api = JSON.stringify(new URL('dist/esm/api/index.mjs', pathToFileURL(tsx)))
  const script = `import(${api}).then(async (tsx) => { tsx.register(); ${imports.join('; ')} })`
  return new Worker(script, { ...options, eval: true })
}

/** A thread with a solc of its own. It starts on first use, and again after a crash. */
export class CompilerThread {
  #worker: Worker | undefined
  #queue: Promise<unknown> = Promise.resolve()

  /** Tasks run in the order given. An aborted one rejects with the signal's reason. */
  compile(task: Task, signal?: AbortSignal): Promise<Compiled> {
    const result = this.#queue.then(() => this.#run(task, signal))
    this.#queue = result.catch(() => {})
    return result
  }

  close(): void {
    void this.#worker?.terminate()
    this.#worker = undefined
  }

  async #run(task: Task, signal: AbortSignal | undefined): Promise<Compiled> {
    signal?.throwIfAborted()
    this.#worker ??= startWorker()
    const worker = this.#worker
    let replies: Reply[]
    try {
      worker.ref()
      worker.postMessage(task)
      replies = await once(worker, 'message', { signal })
    } catch (cause) {
      this.close()
      signal?.throwIfAborted()
      const reason = cause instanceof Error ? cause.message : String(cause)
      throw new Error(`The compiler failed on ${task.sources[0]?.name}: ${reason}`, { cause })
    } finally {
      // An idle thread must not keep the process alive.
      worker.unref()
    }
    const [reply] = replies
    if (!reply) throw new Error('The compiler thread sent an empty reply.')
    if ('diagnostics' in reply) throw new CompileError(reply.diagnostics)
    return reply.compiled
  }
}
