import { readdirSync, statSync } from 'node:fs'
import {
  type BuildContractsParameters,
  type BuildContractsResult,
  build,
} from './buildContracts.js'

export type WatchContractsParameters = BuildContractsParameters & {
  /** Called after the first build and each later one. The next build waits for it. */
  onBuild?: ((result: BuildContractsResult) => unknown) | undefined
  /** Called when a build fails, usually with a `CompileError`, or when `onBuild` does. */
  onError: (error: Error) => void
}

const interval = 150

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

/**
 * Builds now, and again whenever a source, an import or `remappings.txt` changes. It polls, which
 * also works for editors that replace files, and in containers and on network drives.
 *
 * @example
 * const watcher = watchContracts({ inputs: ['contracts'], out: 'generated', onError: console.error })
 * watcher.close()
 */
export function watchContracts(parameters: WatchContractsParameters): { close: () => void } {
  // Each path is stamped before the build reads it, so that a save during a build is not missed.
  const stamps = new Map<string, string>()
  const note = (path: string) => stamps.set(path, stamps.get(path) ?? stamp(path))
  let isClosed = false
  let timer = setTimeout(poll)

  async function poll(): Promise<void> {
    if (stamps.size === 0 || [...stamps].some(([path, before]) => stamp(path) !== before)) {
      stamps.clear()
      try {
        const result = build(parameters, note)
        await parameters.onBuild?.(result)
      } catch (error) {
        parameters.onError(error instanceof Error ? error : new Error(String(error)))
      }
    }
    if (!isClosed) timer = setTimeout(poll, interval)
  }

  return {
    close() {
      isClosed = true
      clearTimeout(timer)
    },
  }
}
