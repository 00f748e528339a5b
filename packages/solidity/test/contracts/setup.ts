import { readFileSync } from 'node:fs'
import { createDevnode } from '@shieldkit/devnode'
import { createShieldedWalletClient, devnet, getShieldedContract } from '@shieldkit/viem-shielded'
import { custom } from 'viem'
import { onTestFinished } from 'vitest'
import { compile } from '../../src/index.js'

/** Compiles a file, named from this folder. */
export function compileFile(path) {
  return compile({ sources: { 'Test.sol': readFileSync(new URL(path, import.meta.url), 'utf8') } })
}

/** A dev node, with a client for each of its first four accounts. */
export async function start() {
  const node = await createDevnode()
  onTestFinished(() => node.close())
  const transport = custom(node, { retryCount: 0 })
  const clients = await Promise.all(
    node.accounts
      .slice(0, 4)
      .map(({ privateKey }) =>
        createShieldedWalletClient({ chain: devnet, transport, privateKey }),
      ),
  )
  /** The contract as each account sees it. */
  const attach = (abi, address) =>
    clients.map((client) => ({
      ...getShieldedContract({ abi, address, client }),
      client,
      me: client.account.address,
    }))
  return { node, clients, attach }
}

/** The revert string of a call, or `undefined` if it succeeds. */
export const refusal = (call) =>
  call.then(
    () => undefined,
    (error) => error.cause?.reason ?? error.message,
  )
