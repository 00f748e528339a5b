import { parentPort, workerData } from 'node:worker_threads'
import { takeTests } from './takeTests.js'

await takeTests(workerData, (finished) => parentPort?.postMessage(finished))
