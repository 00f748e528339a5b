// Times shieldkit-solc on projects of 1, 10 and 100 copies of Walnut, each in a file of its own.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const command = [path('../bin/shieldkit-solc.js'), 'src', '--out', 'out']
const walnut = readFileSync(path('../../../apps/demo-next/contracts/Walnut.sol'), 'utf8')
const scratch = mkdtempSync(join(tmpdir(), 'shieldkit-bench-'))

/** Prints the peak memory of the process, all its threads included, in kilobytes. */
const probe = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`

function buildNew(count) {
  const cwd = join(scratch, `${count}`)
  mkdirSync(join(cwd, 'src'), { recursive: true })
  for (let index = 0; index < count; index++) {
    const text = walnut.replace('contract Walnut', `contract Walnut${index}`)
    writeFileSync(join(cwd, `src/Walnut${index}.sol`), text)
  }
  const start = performance.now()
  const run = spawnSync(process.execPath, ['--import', probe, ...command], {
    cwd,
    encoding: 'utf8',
  })
  if (run.status !== 0) throw new Error(run.stderr)
  const megabytes = Number(run.stdout.trim().split('\n').at(-1)) / 1024
  return { cwd, ms: performance.now() - start, megabytes }
}

async function watch({ cwd }) {
  const stdio = ['ignore', 'pipe', 'ignore']
  const child = spawn(process.execPath, [...command, '--watch'], { cwd, stdio })
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  async function printed(start) {
    for (let line = ''; !line.startsWith(start); line = (await lines.next()).value)
      if (child.exitCode !== null) throw new Error('shieldkit-solc stopped.')
  }
  await printed('Nothing changed')
  return {
    /** The time from saving a comment to the line that reports the build. */
    async edit(round) {
      // A save comes at any point between two looks at the files.
      await sleep(200 + Math.random() * 100)
      const start = performance.now()
      appendFileSync(join(cwd, 'src/Walnut0.sol'), `// Edit ${round}\n`)
      await printed('Compiled Walnut0 ')
      return performance.now() - start
    },
    close: () => child.kill() && once(child, 'exit'),
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const row = (large, small) => ({
  'of 100': Math.round(large),
  'of the small project': Math.round(small),
  ratio: Number((large / small).toFixed(2)),
})

const [one, ten, hundred] = [1, 10, 100].map(buildNew)
const watchers = [await watch(hundred), await watch(one)]
const times = [[], []]
try {
  for (let round = 0; round < 18; round++)
    for (const [index, watcher] of watchers.entries()) times[index].push(await watcher.edit(round))
} finally {
  for (const watcher of watchers) await watcher.close()
  rmSync(scratch, { recursive: true })
}
console.table({
  'An edit in watch mode, against 1 contract, ms': row(...times.map((all) => median(all.slice(3)))),
  'The first build, against 10 contracts, ms': row(hundred.ms, ten.ms),
  'Its peak memory, MB': row(hundred.megabytes, ten.megabytes),
})
