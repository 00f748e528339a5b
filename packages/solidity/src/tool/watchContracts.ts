import { readdirSync, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { warmUp } from '../threads/compileFiles.js'
import { Builder, type BuildParameters, type BuildResult } from './Builder.js'
import type { BuildContractsParameters, BuildContractsResult } from './buildContracts.js'

export type WatchContractsParameters = BuildContractsParameters & {
  /** Called after the first build and each later one. The next build waits for it. */
  onBuild?: ((result: BuildContractsResult) => unknown) | undefined
  /** Called when a build fails, usually with a `CompileError`, or when `onBuild` does. */
  onError: (error: Error) => void
}

const interval = 100

/**
 * How long a build waits before it drops a contract. A file that is being saved can be missing,
 * empty or cut short for a moment, and still compile.
 */
const removalDelay = 1000

function stamp(path: string): string {
  try {
    const stats = statSync(path)
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`
    const entries = readdirSync(path, { withFileTypes: true })
    const kept = entries.filter(
      (entry) => !entry.name.startsWith('.') && (!entry.isFile() || /\.sol$/i.test(entry.name)),
    )
    return kept
      .map((entry) => `${entry.name} ${entry.isDirectory() ? '' : stamp(`${path}/${entry.name}`)}`)
      .join('\n')
  } catch {
    return 'missing'
  }
}

/** `watchContracts`, with the parameters and result of a `Builder`. */
export function watchProject(
  parameters: BuildParameters & {
    onBuild?: ((result: BuildResult) => unknown) | undefined
    onError: (error: Error) => void
  },
): { close: () => void } {
  const builder = new Builder()
  const closing = new AbortController()
  const { signal } = closing
  // Each path is stamped before the build reads it, so that a save during a build is not missed.
  const stamps = new Map<string, string>()
  const onRead = (path: string) => stamps.set(path, stamps.get(path) ?? stamp(path))
  const hasChanged = () => [...stamps].some(([path, before]) => stamp(path) !== before)
  const report = (error: unknown) => {
    if (!signal.aborted)
      parameters.onError(error instanceof Error ? error : new Error(String(error)))
  }
  let isFirst = true

  /** Gives no result if a file changed meanwhile, since the build may have read half of it. */
  async function build(): Promise<BuildResult | undefined> {
    let isOutdated = false
    async function beforeWrite({ removesArtifacts }: { removesArtifacts: boolean }) {
      const delay = removesArtifacts && !isFirst ? removalDelay : 0
      for (let waited = 0; waited < delay && !hasChanged(); waited += interval)
        await sleep(interval, undefined, { signal })
      isOutdated = hasChanged()
      if (isOutdated) throw new Error('A source changed during the build.')
    }
    stamps.clear()
    try {
      return await builder.build({ ...parameters, signal }, { onRead, beforeWrite })
    } catch (error) {
      if (isOutdated || hasChanged()) stamps.clear()
      else report(error)
      return undefined
    }
  }

  async function poll(): Promise<void> {
    if (stamps.size === 0 || hasChanged()) {
      const result = await build()
      // A first build from the cache has not loaded solc, which the first edit would wait for.
      if (isFirst && result?.cached) warmUp(signal).catch(report)
      isFirst = false
      try {
        if (result) await parameters.onBuild?.(result)
      } catch (error) {
        report(error)
      }
    }
    if (!signal.aborted) timer = setTimeout(poll, interval)
  }

  let timer = setTimeout(poll)
  function close(): void {
    closing.abort()
    clearTimeout(timer)
    parameters.signal?.removeEventListener('abort', close)
  }
  parameters.signal?.addEventListener('abort', close)
  if (parameters.signal?.aborted) close()
  return { close }
}

/**
 * Builds now, and again whenever a source, an import, `foundry.toml` or `remappings.txt` changes.
 * It polls, which also works for editors that replace files, and in containers and on network drives.
 *
 * @example
 * const watcher = watchContracts({ inputs: ['contracts'], out: 'generated', onError: console.error })
 * watcher.close()
 */
export function watchContracts(parameters: WatchContractsParameters): { close: () => void } {
  // The builder keeps its contracts for the next build, so the caller gets a copy to change at will.
  const onBuild = ({ artifacts: _, ownFiles: __, ...result }: BuildResult) =>
    parameters.onBuild?.(structuredClone(result))
  return watchProject({ ...parameters, onBuild })
}
