import {
  createShieldedWalletClient,
  deployContract,
  InvalidParameterError,
  type ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import { type Address, type Chain, custom, getAddress, type LocalAccount, numberToHex } from 'viem'
import { pollingInterval } from './createTestApp.js'
import type { Deployment, TestChain } from './types.js'

type Node = TestChain['node']

/** More transactions than any `deploy` function sends. */
const reservedNonces = 1_000_000

/** A chain that mines on a timer, or only when asked, would keep the test waiting. */
async function mineWaiting(node: Node): Promise<void> {
  if (!(await node.request({ method: 'anvil_getAutomine' })))
    await node.request({ method: 'evm_mine' })
}

export async function deployFrom(
  client: ShieldedWalletClient,
  node: Node,
  { abi, bytecode, args, value }: Deployment,
): Promise<Address> {
  const hash = await deployContract(client, { abi, bytecode, args, value })
  await mineWaiting(node)
  const { contractAddress, status } = await client.waitForTransactionReceipt({ hash })
  if (!contractAddress || status !== 'success')
    throw new InvalidParameterError('The constructor reverted. Check its `args` and `value`.')
  return getAddress(contractAddress)
}

/** Each node's last `deployAside`. Two at once would undo each other's nonce. */
const turns = /* @__PURE__ */ new WeakMap<Node, Promise<unknown>>()

/**
 * Deploys without taking an address that `deployContracts` needs. An app imports one address for
 * each contract, so every story's chain must have it there, and that address comes from one of the
 * first account's first nonces.
 */
export function deployAside(
  { node, chain, account }: { node: Node; chain: Chain; account: LocalAccount },
  deployment: Deployment,
): Promise<Address> {
  const { address } = account
  const setNonce = (nonce: number) =>
    node.request({ method: 'anvil_setNonce', params: [address, numberToHex(nonce)] })
  async function run(): Promise<Address> {
    // Clients on one transport remember the nonces that they have used, so this has its own.
    const transport = custom(node, { retryCount: 0 })
    const client = await createShieldedWalletClient({ chain, account, transport, pollingInterval })
    // A transaction that is still in the pool would be lost when the nonce moves.
    await mineWaiting(node)
    const nonce = await client.getTransactionCount({ address })
    await setNonce(reservedNonces + nonce)
    try {
      return await deployFrom(client, node, deployment)
    } finally {
      await setNonce(nonce + 1)
    }
  }
  const result = (turns.get(node) ?? Promise.resolve()).then(run, run)
  turns.set(node, result)
  return result
}
