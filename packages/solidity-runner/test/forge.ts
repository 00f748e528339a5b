import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const architecture = process.arch === 'x64' ? 'amd64' : process.arch
const manifest = `@foundry-rs/forge-${process.platform}-${architecture}/package.json`
export const forge = join(dirname(createRequire(import.meta.url).resolve(manifest)), 'bin/forge')
const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url))

/** Gives forge npm's solc and our forge-std. It is offline, and reads no home folder. */
export function getForgeEnv(root: string) {
  return {
    PATH: process.env.PATH,
    HOME: root,
    FOUNDRY_OFFLINE: 'true',
    FOUNDRY_SOLC: path('solcShim.cjs'),
    FOUNDRY_EVM_VERSION: 'prague',
    FOUNDRY_OUT: 'forge-out',
    FOUNDRY_REMAPPINGS: `forge-std/=${path('../../solidity/contracts/forge-std/')}`,
  }
}

/** Runs forge from npm. */
export function runForge(root: string, args: string[]) {
  const env = getForgeEnv(root)
  return new Promise<{ stdout: string; stderr: string }>((resolve) => {
    execFile(forge, args, { cwd: root, env, maxBuffer: 2 ** 28 }, (_, stdout, stderr) =>
      resolve({ stdout, stderr }),
    )
  })
}
