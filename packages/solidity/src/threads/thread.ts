// The script of a compiler thread. Any error but a CompileError ends the thread, since solc may be
// in no state to go on.
import { parentPort } from 'node:worker_threads'
import { CompileError } from '../diagnostics.js'
import { compileSources, compileTest } from '../job.js'
import { type Reply, type Task, toSources } from './messages.js'

function run(task: Task): Reply {
  try {
    const [file] = toSources(task)
    if (file && task.isTest) return { compiled: compileTest(file, task.settings) }
    return { compiled: compileSources(file ? [file] : [], task.settings) }
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
    const [first, ...rest] = error.diagnostics
    if (!first) throw error
    return { diagnostics: [first, ...rest] }
  }
}

parentPort?.on('message', (task: Task) => parentPort?.postMessage(run(task)))
