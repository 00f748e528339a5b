import { createDevnode } from '@shieldkit/devnode'
import {
  createPlayAccount,
  createShieldedPublicClient,
  createShieldedWalletClient,
  devnet,
  InvalidParameterError,
  type ShieldedChain,
  type ShieldedWalletClient,
} from '@shieldkit/viem-shielded'
import { type Address, type Chain, custom } from 'viem'
import { createTestApp, pollingInterval, type TestApp } from './createTestApp.js'
import { deployAside, deployFrom } from './deploy.js'
import { getPlayAccountOptions } from './getPlayAccountOptions.js'
import { inAct } from './inAct.js'
import { toSigner } from './toSigner.js'
import type { Deployment, Deployments, TestChain, TestChainOptions } from './types.js'

/**
 * A fresh encrypted chain in this process, with funded accounts, a connected wallet and a wrapper
 * for Testing Library. The wallet prompts as an extension does, unless `prompts` is false.
 *
 * @example
 * const chain = await createTestChain({ contracts: { walnut: { abi, bytecode, args: [3n, 0n] } } })
 * render(<Walnut address={chain.contracts.walnut.address} />, { wrapper: chain.wrapper })
 */
export async function createTestChain<const contracts extends Deployments = Record<never, never>>(
  options: TestChainOptions<contracts> = {},
): Promise<TestChain<contracts>> {
  const { chain = devnet as Chain, devnode } = options
  const network =
    (chain as Partial<ShieldedChain>).shieldedNetwork?.name === 'ten' ? 'ten' : 'seismic'
  const node = await createDevnode({ network, chainId: chain.id, ...devnode })
  try {
    // `contracts` is filled in by name, so TypeScript can't infer its type.
    const untyped = options as TestChainOptions
    return (await setUp(
      node,
      { ...chain, id: devnode?.chainId ?? chain.id },
      untyped,
    )) as TestChain<contracts>
  } catch (error) {
    await node.close()
    throw error
  }
}

async function setUp(node: TestChain['node'], chain: Chain, options: TestChainOptions) {
  const { prompts = true } = options
  const deployed: Address[] = []
  const playAccount = getPlayAccountOptions(options, deployed)
  const providerOptions = playAccount
    ? { ...options.providerOptions, playAccount }
    : options.providerOptions
  const signers = node.accounts.map(toSigner)
  const getSigner = (index: number) => {
    const signer = signers[index]
    if (signer) return signer
    throw new InvalidParameterError(
      `The test chain has no account ${index}. It has ${signers.length}, counted from 0.`,
    )
  }
  const transport = custom(node, { retryCount: 0 })
  const publicClient = createShieldedPublicClient({ chain, transport, pollingInterval })
  const createApp = () => createTestApp({ node, chain, signers, prompts, providerOptions })
  const mainApp = createApp()
  const { countPrompts: _, selectAccount, setWalletState, ...app } = mainApp
  const otherApps = new Map<number, TestApp>()
  const listApps = () => [mainApp, ...otherApps.values()]

  function wrapperFor(index: number): TestChain['wrapper'] {
    const signer = getSigner(index)
    const known = otherApps.get(index)
    if (known) return known.wrapper
    const created = createApp()
    otherApps.set(index, created)
    void created.setWalletState('connected', signer)
    return created.wrapper
  }

  async function increaseTime(seconds: number): Promise<void> {
    if (!Number.isSafeInteger(seconds) || seconds < 0)
      throw new InvalidParameterError('increaseTime takes a whole number of seconds, 0 or more.')
    await inAct(async () => {
      await node.request({ method: 'evm_increaseTime', params: [seconds] })
      await node.request({ method: 'evm_mine' })
    })
  }

  const clients: Promise<ShieldedWalletClient>[] = []
  async function getWalletClient(index = 0) {
    const account = getSigner(index)
    clients[index] ??= createShieldedWalletClient({
      chain,
      account,
      transport,
      publicClient,
      pollingInterval,
    })
    return clients[index]
  }

  let mayDeployProject = options.setup !== undefined
  async function deploy<abi extends Deployment['abi']>(deployment: Deployment<abi>) {
    const { account = 0 } = deployment
    const address =
      mayDeployProject && account === 0
        ? await deployAside({ node, chain, account: getSigner(0) }, deployment as Deployment)
        : await deployFrom(await getWalletClient(account), node, deployment as Deployment)
    deployed.push(address)
    return { address, abi: deployment.abi }
  }

  const [first, second, ...others] = [getSigner(0), getSigner(1), ...signers.slice(2)]
  const testChain: TestChain = {
    ...app,
    node,
    publicClient,
    accounts: [first.address, second.address, ...others.map(({ address }) => address)],
    contracts: {},
    playAccount: undefined,
    setupResult: undefined,
    wrapperFor,
    increaseTime,
    setNodeReachable(isReachable) {
      for (const each of listApps()) each.setNodeReachable(isReachable)
    },
    deploy,
    addContracts(contracts) {
      for (const [name, contract] of Object.entries(contracts)) {
        testChain.contracts[name] ??= contract
        deployed.push(contract.address)
      }
    },
    getWalletClient,
    switchAccount: async (index) => selectAccount(getSigner(index)),
    get promptCount() {
      return listApps().reduce((sum, each) => sum + each.countPrompts(), 0)
    },
    rejectNextPrompt: () => app.holdNextPrompt().reject(),
    async close() {
      for (const each of listApps()) each.queryClient.clear()
      await node.close()
    },
  }

  for (const [name, deployment] of Object.entries(options.contracts ?? {}))
    testChain.contracts[name] = await deploy(deployment)
  if (options.playAccount && playAccount) {
    testChain.playAccount = await createPlayAccount(
      await getWalletClient(options.account),
      playAccount,
    )
    await testChain.playAccount.start()
  }
  testChain.setupResult = await options.setup?.(testChain)
  mayDeployProject = false
  await setWalletState(options.wallet ?? 'connected', getSigner(options.account ?? 0))
  return testChain
}
