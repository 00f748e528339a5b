import type { Devnode } from '@shieldkit/devnode'
import { type Address, type Chain, getContractAddress, numberToHex } from 'viem'
import { getCode, getTransactionCount } from 'viem/actions'
import type { Artifacts, Config, Contracts } from '../config/types.js'
import { connect, isTen, type Target } from './connect.js'
import { deployToNode, getNodeTarget } from './deployToNode.js'
import { CliError } from './errors.js'

/** The part of `createTestChain`'s result that a deployment needs. */
export type TestChain = {
  node: Devnode
  publicClient: { chain: Chain | undefined }
  addContracts?: ((contracts: Contracts) => void) | undefined
}

type GeneratedProject = { config: Config; artifacts: Artifacts; contracts: object }

type GeneratedContract = { address: Address; chainId: number | undefined; blockCreated?: number }

/** The chains that have used each generated contract, and may still be open. */
const users = /* @__PURE__ */ new WeakMap<GeneratedContract, WeakRef<Devnode>[]>()

/**
 * Runs the `deploy` function on a test chain. Stories on one page share the generated contracts, so
 * every chain must get the same addresses.
 */
export async function deployToTestChain(
  testChain: TestChain,
  { config, artifacts, contracts }: GeneratedProject,
): Promise<void> {
  const {
    node,
    publicClient: { chain },
  } = testChain
  if (!chain) throw new CliError('The test chain has no chain definition.')
  const [name = 'dev'] =
    Object.entries(config.networks ?? {}).find(
      ([, network]) => 'devnode' in network && (network.devnode.network === 'ten') === isTen(chain),
    ) ?? []
  const deployed = await fromFirstNonce(node, getNodeTarget({ name, node, chain }), () =>
    deployToNode({ name, node, chain, artifacts, deploy: config.deploy }),
  )
  for (const [key, { address, blockCreated = 0 }] of Object.entries(deployed)) {
    const generated: GeneratedContract | undefined = Reflect.get(contracts, key)
    if (!generated)
      throw new CliError(`The generated code has no "${key}". Run \`shieldkit build\` first.`)
    // Block 0 is early enough on every chain.
    if ((generated.blockCreated ?? 0) > blockCreated) generated.blockCreated = 0
    await share(key, generated, { node, address, chainId: chain.id })
  }
  testChain.addContracts?.(deployed)
}

/** An address follows from the deployer's nonce, which the test's own set-up may have moved. */
async function fromFirstNonce(
  node: Devnode,
  target: Target,
  deploy: () => Promise<Contracts>,
): Promise<Contracts> {
  const { wallet } = await connect(target)
  const from = wallet.account.address
  const setNonce = (nonce: number) =>
    node.request({ method: 'anvil_setNonce', params: [from, numberToHex(nonce)] })
  const count = (blockTag: 'latest' | 'pending' = 'latest') =>
    getTransactionCount(wallet, { address: from, blockTag })
  // A transaction that is still in the pool would be lost when the nonce moves.
  if ((await count('pending')) > (await count())) await node.request({ method: 'evm_mine' })
  const used = await count()
  if (used === 0) return deploy()
  for (let nonce = 0n; nonce < used; nonce++)
    if (await getCode(wallet, { address: getContractAddress({ from, nonce }) })) return deploy()
  await setNonce(0)
  try {
    return await deploy()
  } finally {
    await setNonce(used + (await count()))
  }
}

/**
 * Code that was generated for the dev node is right as it is. Otherwise, as after a build for a
 * testnet, the first test chain points it at the addresses that all test chains have.
 */
async function share(
  name: string,
  generated: GeneratedContract,
  { node, address, chainId }: { node: Devnode; address: Address; chainId: number },
): Promise<void> {
  const others = users.get(generated) ?? []
  users.set(generated, [...others.filter((other) => other.deref()), new WeakRef(node)])
  if (generated.address === address && generated.chainId === chainId) return
  const areOpen = others.map((other) =>
    other
      .deref()
      ?.request({ method: 'web3_clientVersion' })
      .then(
        () => true,
        () => false,
      ),
  )
  const isInUse = (await Promise.all(areOpen)).includes(true)
  if (isInUse && generated.address !== address)
    console.warn(
      `Two open chains have "${name}" at different addresses, and generated/contracts now has the newer one's. Call deployContracts before the first account's wallet client deploys anything, or show these stories apart, with parameters.docs.story.inline set to false.`,
    )
  // With no chain id, the contract is on whichever chain a story is connected to.
  Object.assign(generated, { address, chainId: isInUse ? undefined : chainId })
}
