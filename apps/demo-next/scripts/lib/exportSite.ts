import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { appFolder } from './command'

/** Where `npm run serve` keeps its site. It is not `out`, so that an export can't replace it. */
export const servedFolder = '.cache/served'

/** Builds the static site, into `out` unless a folder inside the app's is given. */
export function exportSite({ basePath, folder }: { basePath: string; folder?: string }): void {
  const next = createRequire(import.meta.url).resolve('next/dist/bin/next')
  const { status } = spawnSync(process.execPath, [next, 'build'], {
    cwd: appFolder,
    env: { ...process.env, DEMO_EXPORT_PATH: basePath, DEMO_EXPORT_FOLDER: folder },
    stdio: 'inherit',
  })
  if (status !== 0) throw new Error('next build failed, for the reason above.')
}
