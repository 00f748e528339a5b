import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

test("the core needs nothing of Node's, and the worker's page side carries no EVM", async () => {
  async function listInputs(entry: string) {
    const entryPoints = [join(import.meta.dirname, '../dist', entry)]
    const options = { bundle: true, write: false, metafile: true, format: 'esm' } as const
    // For a browser, esbuild fails on any import of a `node:` module.
    const { metafile } = await build({ ...options, entryPoints, platform: 'browser' })
    return Object.keys(metafile.inputs).join('\n')
  }
  const core = await listInputs('index.js')
  expect(core).toContain('evm/dist/interpreter.js')
  expect(core).not.toContain('tiny-secp256k1')
  expect(await listInputs('worker/index.js')).not.toContain('evm/dist/')
})
